// Frames as a video, by the browser's encoder. The library is large, so this loads when it is asked for.
import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  WebMOutputFormat,
} from "mediabunny";
import { make } from "../screen/dom.js";

/** MP4 where the browser encodes H.264, which slide programs play best, and else WebM. */
export async function encodeVideo(frames: HTMLCanvasElement[], seconds: number): Promise<Blob> {
  // H.264 takes even sides only.
  const [width = 0, height = 0] = [frames[0]?.width, frames[0]?.height].map(
    (side = 0) => side & ~1,
  );
  const bitrate = 4 * width * height;
  const codec = await getFirstEncodableVideoCodec(["avc", "vp9", "vp8"], {
    width,
    height,
    bitrate,
  });
  if (!codec) throw new Error("This browser encodes no video here (it needs HTTPS); save a GIF.");
  const format =
    codec === "avc" ? new Mp4OutputFormat({ fastStart: "in-memory" }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const screen = Object.assign(make("canvas"), { width, height });
  const source = new CanvasSource(screen, { codec, bitrate });
  output.addVideoTrack(source);
  await output.start();
  for (const [index, frame] of frames.entries()) {
    screen.getContext("2d")?.drawImage(frame, 0, 0);
    await source.add((index * seconds) / frames.length, seconds / frames.length);
  }
  await output.finalize();
  return new Blob([output.target.buffer ?? ""], { type: format.mimeType });
}
