// Draws Dear ImGui's triangles. Browsers allow about 16 WebGL contexts, so the page has one, and
// its picture is copied to each panel's 2D canvas. It holds nothing that cannot be made again.
import type { Frame, Raster } from "../core.js";
import { SoftwareDevice } from "./software_device.js";

const tile = 1024;

const vertexShader = `#version 300 es
uniform vec2 corner;
layout(location = 0) in vec2 position;
layout(location = 1) in vec2 uv;
layout(location = 2) in vec4 colour;
out vec2 at;
out vec4 tint;
void main() {
  at = uv;
  tint = vec4(colour.rgb * colour.a, colour.a);
  gl_Position = vec4(((position - corner) / ${tile / 2}.0 - 1.0) * vec2(1, -1), 0, 1);
}`;

const fragmentShader = `#version 300 es
precision highp float;
uniform sampler2D picture;
uniform bool glyphs;
in vec2 at;
in vec4 tint;
out vec4 result;
void main() {
  vec4 texel = texture(picture, at);
  result = tint * (glyphs ? texel.rrrr : vec4(texel.rgb * texel.a, texel.a));
}`;

class Device {
  private readonly corner: WebGLUniformLocation | null;
  private readonly glyphs: WebGLUniformLocation | null;
  private readonly atlas: WebGLTexture;
  private atlasScale = 0;

  constructor(readonly gl: WebGL2RenderingContext) {
    const program = gl.createProgram();
    for (const [kind, source] of [
      [gl.VERTEX_SHADER, vertexShader],
      [gl.FRAGMENT_SHADER, fragmentShader],
    ] as const) {
      const shader = gl.createShader(kind);
      if (!shader) break; // the context is lost
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    gl.useProgram(program);
    this.corner = gl.getUniformLocation(program, "corner");
    this.glyphs = gl.getUniformLocation(program, "glyphs");
    this.atlas = gl.createTexture();
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    const stride = 20; // ImDrawVert
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, stride, 0);
    gl.vertexAttribPointer(1, 2, gl.FLOAT, false, stride, 8);
    gl.vertexAttribPointer(2, 4, gl.UNSIGNED_BYTE, true, stride, 16);
    for (const attribute of [0, 1, 2]) gl.enableVertexAttribArray(attribute);
    gl.enable(gl.BLEND);
    gl.enable(gl.SCISSOR_TEST);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
  }

  private upload(texture: WebGLTexture, raster: Raster, format: GLenum): WebGLTexture {
    const { gl } = this;
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texImage2D(
      gl.TEXTURE_2D,
      0,
      format,
      raster.width,
      raster.height,
      0,
      format,
      gl.UNSIGNED_BYTE,
      raster.pixels,
    );
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, raster.smooth ? gl.LINEAR : gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
    return texture;
  }

  private drawTile(
    frame: Frame,
    textures: WebGLTexture[],
    x: number,
    y: number,
    width: number,
    height: number,
  ): void {
    const { gl } = this;
    gl.scissor(0, tile - height, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.uniform2f(this.corner, x, y);
    for (const { vertices, indices, commands } of frame.lists) {
      gl.bufferData(gl.ARRAY_BUFFER, vertices, gl.STREAM_DRAW);
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STREAM_DRAW);
      for (const [l = 0, t = 0, r = 0, b = 0, texture = 0, first = 0, count = 0] of commands) {
        const [left, right] = [Math.max(l - x, 0), Math.min(r - x, width)];
        const [top, bottom] = [Math.max(t - y, 0), Math.min(b - y, height)];
        if (right <= left || bottom <= top || count === 0) continue;
        gl.scissor(left, tile - bottom, right - left, bottom - top);
        gl.bindTexture(gl.TEXTURE_2D, textures[texture] ?? null);
        gl.uniform1i(this.glyphs, texture === 0 ? 1 : 0);
        gl.drawElements(gl.TRIANGLES, count, gl.UNSIGNED_INT, 4 * first);
      }
    }
  }

  paint(frame: Frame, target: CanvasRenderingContext2D, scale: number, atlas: () => Raster): void {
    const { gl } = this;
    if (scale !== this.atlasScale) this.upload(this.atlas, atlas(), gl.LUMINANCE);
    this.atlasScale = scale;
    const pictures = frame.rasters.map((raster) =>
      this.upload(gl.createTexture(), raster, gl.RGBA),
    );
    const { canvas } = target;
    target.clearRect(0, 0, canvas.width, canvas.height);
    for (let y = 0; y < canvas.height; y += tile) {
      for (let x = 0; x < canvas.width; x += tile) {
        const [width, height] = [
          Math.min(tile, canvas.width - x),
          Math.min(tile, canvas.height - y),
        ];
        this.drawTile(frame, [this.atlas, ...pictures], x, y, width, height);
        target.drawImage(gl.canvas, 0, 0, width, height, x, y, width, height);
      }
    }
    for (const picture of pictures) gl.deleteTexture(picture);
  }
}

function isEmulated(gl: WebGL2RenderingContext): boolean {
  // Firefox gives the true name without the extension, and warns against it.
  const plain = String(gl.getParameter(gl.RENDERER));
  const debug = plain.startsWith("WebKit") && gl.getExtension("WEBGL_debug_renderer_info");
  const name = debug ? String(gl.getParameter(debug.UNMASKED_RENDERER_WEBGL)) : plain;
  return /SwiftShader|llvmpipe|Basic Render/i.test(name);
}

/** Lets a frame outlast the next call of the module. */
export function keep({ lists, rasters }: Frame): void {
  for (const list of lists)
    [list.vertices, list.indices] = [list.vertices.slice(), list.indices.slice()];
  for (const raster of rasters) raster.pixels = raster.pixels.slice();
}

export class Renderer {
  private device?: Device;
  /** Stands in for a GPU that the browser only emulates. */
  private standIn?: SoftwareDevice;
  /** Called when what was last painted may be missing. */
  readonly onLoss = new Set<() => void>();

  constructor(private readonly atlasAt: (scale: number) => Raster) {}

  /** False if the browser gives no WebGL2 context. */
  open(): boolean {
    if (this.device && !this.device.gl.isContextLost()) return true;
    this.device = undefined;
    const canvas = Object.assign(document.createElement("canvas"), { width: tile, height: tile });
    const gl = canvas.getContext("webgl2", { antialias: false, depth: false });
    if (!gl || gl.isContextLost()) return false;
    const device = (this.device = new Device(gl));
    this.standIn = isEmulated(gl) ? new SoftwareDevice() : undefined;
    canvas.addEventListener("webglcontextlost", () => {
      for (const listener of this.onLoss) listener();
    });
    return !device.gl.isContextLost();
  }

  close(): void {
    this.device?.gl.getExtension("WEBGL_lose_context")?.loseContext();
    this.device = undefined;
  }

  /** Sizes the canvas to the frame and paints it. False if WebGL is not to be had. */
  paint(frame: Frame, canvas: HTMLCanvasElement, scale: number): boolean {
    const target = canvas.getContext("2d");
    if (!target || !this.open() || !this.device) return false;
    const [width, height] = [Math.round(frame.width * scale), Math.round(frame.height * scale)];
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
    (this.standIn ?? this.device).paint(frame, target, scale, () => {
      keep(frame);
      return this.atlasAt(scale);
    });
    return !this.device.gl.isContextLost();
  }
}
