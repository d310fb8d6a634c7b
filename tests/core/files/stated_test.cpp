// What a file states is used, and what it leaves in doubt is said.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "support/expect.hpp"
#include "support/fixtures.hpp"
#include "support/simulated_files.hpp"
#include "zernike/acoustics/measurement.hpp"
#include "zernike/fit/map_fit.hpp"
#include "zernike/io/coefficients.hpp"
#include "zernike/io/identify.hpp"
#include "zernike/io/slopes.hpp"
#include "zernike/io/stack.hpp"
#include "zernike/io/table.hpp"
#include "zernike/theory/tomography.hpp"

namespace zernike::test::stated {
namespace {

SurfaceMap mapIn(std::string_view text) { return readMap(bytesOf(text)); }
FileContent contentOf(std::string_view text) { return {{text.begin(), text.end()}}; }

/// With -1 for a gap.
Vector shown(SurfaceMap map) {
  for (double& value : map.values) value = std::isnan(value) ? -1 : value;
  return map.values;
}

bool says(const std::vector<std::string>& texts, std::string_view part) {
  return std::any_of(texts.begin(), texts.end(), [part](const std::string& text) {
    return text.find(part) != std::string::npos;
  });
}

/// As n, m, value, n, m, value, ..., without the zeros.
Vector termsIn(std::string_view text, const Assumptions& assumptions = {}) {
  Vector numbers;
  for (const auto& [n, m, value] :
       readCoefficients(bytesOf(text), assumptions).coefficients.terms) {
    if (value != 0) numbers.insert(numbers.end(), {1.0 * n, 1.0 * m, value});
  }
  return numbers;
}

TEST(Stated, FormatsOfInstruments) {
  const SurfaceMap wyko = mapIn(wykoFile());
  EXPECT_EQ(shown(wyko), (Vector{50, 100, 150, 200, -1, 300}));
  EXPECT_EQ(wyko.pitch, 0.25);
  expectError(ErrorCode::unreadableFile, "cut short", [] { mapIn(wykoFile().substr(0, 130)); });

  const SurfaceMap sag = mapIn(gridSagFile);
  EXPECT_LT(largestDifference(shown(sag), Vector{1, 2, 3, 4, -1, 6}), 1e-12);
  EXPECT_EQ(std::tuple(sag.aspect, sag.pitch, sag.quantity), std::tuple(2, 1, Quantity::surface));
  expectError(ErrorCode::unreadableFile, "cut short", [] { mapIn(gridSagFile.substr(0, 70)); });

  const SurfaceMap mirror = mapIn(dftFringeFile());
  const Vector values = shown(mirror);
  EXPECT_EQ(Vector(values.begin() + 14, values.begin() + 21),
            (Vector{-1, 10500, 11000, -1, 12000, 12500, -1}));
  EXPECT_EQ(std::tuple(values[3], mirror.pitch, mirror.circle.value_or(Circle()).y),
            std::tuple(1500, 50, 2));
}

TEST(Stated, ChannelsAreChosenAndNeverInterleaved) {
  for (const bool bigEndian : {false, true}) {
    const StackFile apart = readStack(contentOf(deltaVisionFile(0, bigEndian)), {1});
    EXPECT_EQ(apart.values, (Vector{31, 32, 33, 34, 41, 42, 43, 44, 51, 52, 53, 54}));
    EXPECT_EQ(std::tuple(apart.pixel, apart.zStep, apart.wavelength),
              std::tuple(0.08, 0.25, 0.632));
    EXPECT_EQ(readStack(contentOf(deltaVisionFile(1, bigEndian)), {1}).values[4], 31);
  }
  const FileContent file = contentOf(deltaVisionFile(0, false));
  expectError(ErrorCode::unreadableFile, "2 channels", [&] { readStack(file); });
  expectError(ErrorCode::invalidArgument, "channel", [&] { readStack(file, {2}); });

  std::string mrc = deltaVisionFile(0, false).replace(96, 2, 2, 0).replace(208, 4, "MAP ");
  mrc.replace(28, 4, packed(2)).replace(40, 4, packed(2000.0F));
  const StackFile plain = readStack(contentOf(mrc));
  EXPECT_EQ(std::tuple(plain.depth, plain.pixel, plain.values[23]), std::tuple(6, 0.1, 54));
}

TEST(Stated, UnitsFactorsAndSteps) {
  const std::string grid = "1 2 3 4\n5 6 7 9\n";
  const SurfaceMap metres = mapIn("# Width: 8 µm\n# Height: 2 µm\n# Value units: m\n" + grid);
  EXPECT_EQ(std::tuple(metres.values[7], metres.pitch, metres.aspect), std::tuple(9e9, 0.002, 0.5));
  const std::string factor = "height conversion factor (-> m)=2e-7\n";
  EXPECT_NEAR(mapIn("data unit=rad\n" + factor + grid).values[7], 1800, 1e-9);
  EXPECT_EQ(mapIn("data unit=m\n" + factor + grid).values[7], 9e9);
  EXPECT_TRUE(says(mapIn("Scale factor: 0.5\n" + grid).warnings, "not applied"));
  EXPECT_EQ(mapIn("y / x [µm],10,30,50\n20,1,2,3\n0,4,5,7\n").pitch, 0.02);
}

TEST(Stated, CodeVStretchAndMissingMark) {
  const SurfaceMap map = mapIn("t\nGRD 3 2 SUR WVL 0.001 SSZ 1 XSC 3\n1 2 3 4 32767 6\n");
  EXPECT_EQ(shown(map), (Vector{1, 2, 3, 4, -1, 6}));
  EXPECT_EQ(map.aspect, 0.5);
  EXPECT_TRUE(says(map.warnings, "NDA"));
}

TEST(Stated, ZygoSignFlag) {
  std::string file = fixture("map-zygo.dat");
  EXPECT_TRUE(mapIn(file).warnings.empty());
  file[233] = 1;
  EXPECT_TRUE(says(mapIn(file).warnings, "inverted"));
}

TEST(Stated, UnsignedFitsOf64Bits) {
  std::string file;
  for (std::string card : {"SIMPLE  = T", "BITPIX  = 64", "NAXIS   = 2", "NAXIS1  = 2",
                           "NAXIS2  = 2", "BZERO   = 9223372036854775808", "END"}) {
    card.resize(80, ' ');
    file += card;
  }
  file.resize(2880, ' ');
  for (const std::uint64_t value : {3, 4, 1, 2})
    file += packed<std::uint64_t>(value + (1ULL << 63U), true);
  EXPECT_EQ(mapIn(file).values, (Vector{1, 2, 3, 4}));
}

TEST(Stated, ThePupilOfAVignettedMap) {
  const std::string grid = gridText(
      "", 15, [](double x, double y) { return x * x + y * y <= 1 && y < 0.3 ? 1 + x * y : 0; });
  const std::string padded =
      "0," + replaced(grid, "\n", "\n0,") + "0,0,0,0,0,0,0,0,0,0,0,0,0,0,0\n";
  const MapFit fit = fitMap(mapIn("Listing of Wavefront Map Data\nPupil grid size: 16 by "
                                  "16\nCenter point is: Col 9, Row 8\n" +
                                  padded),
                            {2});
  EXPECT_EQ(std::tuple(fit.circle.x, fit.circle.y, fit.circle.radius), std::tuple(8, 7, 7));
  for (const RealTerm& term : fit.terms) {
    EXPECT_NEAR(term.value, term.n == 0 ? 1 : term.m == -2 ? 1 / std::sqrt(24) : 0, 1e-12);
  }
}

TEST(Stated, BothSectionsOfAThorlabsFileAgree) {
  // The listing is 0.1 · 2y on a pupil about y = 0.5, and the grid rises down the file.
  std::string file =
      "*** PUPIL ***\nPupil Diameter X [mm],3\nPupil Diameter Y [mm],3\nPupil Center X "
      "[mm],0\nPupil Center Y [mm],0.5\n"
      "*** ZERNIKE FIT ***\nUnit,waves\nIndex,Order,Frequency,Coefficient\n1,0,0,0\n2,1,-1,0.1\n"
      "*** WAVEFRONT ***\nUnit,waves\nWavelength [nm],500\ny / x [mm],-2,-1,0,1,2\n";
  for (int y = 2; y >= -2; --y) {
    const double value = 0.2 * (-y - 0.5) / 1.5;
    file += concat({y, ",", value, ",", value, ",", value, ",", value, ",", value, "\n"});
  }
  const SurfaceMap map = mapIn(file);
  const Coefficients listed = readCoefficients(bytesOf(file)).coefficients;
  EXPECT_EQ(std::tuple(map.wavelength, listed.wavelength, listed.unit),
            std::tuple(0.5, 0.5, Unit::waves));
  for (const RealTerm& term : fitMap(map, {1}).terms)
    EXPECT_NEAR(term.value, term.m == -1 ? 50 : 0, 1e-10);
  EXPECT_TRUE(says(map.notes, "bottom"));
}

TEST(Stated, FillValuesAreGapsButFlatsAndCornersAreNot) {
  const auto gaps = [](const std::function<double(double, double)>& cell) {
    const Vector values = mapIn(gridText("OPD (um)\n", 41, cell)).values;
    return std::count_if(values.begin(), values.end(),
                         [](double value) { return std::isnan(value); });
  };
  for (const double fill : {-9999.0, 0.123, 1e200}) {
    EXPECT_EQ(gaps([=](double x, double y) { return x * x + y * y < 1.001 ? x + y * y : fill; }),
              41 * 41 - 1257)
        << fill;
  }
  EXPECT_EQ(gaps([](double x, double y) { return x == 0 && y == 0 ? -9999 : x; }), 1);
  EXPECT_EQ(gaps([](double x, double y) { return x * x + y * y; }), 0);
  EXPECT_EQ(gaps([](double x, double y) {
              return std::round(1e4 * (5 + std::exp(-12 * (x * x + y * y)))) / 1e4;
            }),
            0);
  EXPECT_EQ(shown(mapIn("1\tBad\t3\t4\nBad\t6\t7\t8\n")), (Vector{1, -1, 3, 4, -1, 6, 7, 8}));
  const FileContent filled =
      contentOf(gridText("", 21, [](double x, double y) { return x * x + y * y < 1 ? x : 7; }));
  EXPECT_TRUE(says(readMap(filled).notes, "7 around the pupil"));
  EXPECT_EQ(readMap(filled, {0, true}).values[0], 7);
}

TEST(Stated, FirstIndexLabelsAndSets) {
  const Vector expected{2, 0, 7, 2, 2, 9};
  static constexpr auto noll = Scheme::noll;
  EXPECT_EQ(termsIn("# z4 to z6\n7 0 9\n", {noll}), expected);
  EXPECT_EQ(termsIn("Terms Z4-Z6\n7\n0\n9\n", {.scheme = noll, .first = 1}), expected);
  EXPECT_EQ(termsIn("7\n0\n9\n", {.scheme = noll, .first = 4}), expected);
  expectError(ErrorCode::unreadableFile, "4 to 22",
              [] { termsIn("# z4 to z22\n7\n0\n9\n", {noll}); });
  EXPECT_EQ(termsIn("Z(2;0)\t7\nZ(2;2)\t9\n"), expected);
  EXPECT_EQ(termsIn("label,noll,value\n\"Z(2, 0)\",4,7\n\"Z(2, 2)\",6,9\n"), expected);
  EXPECT_EQ(termsIn("Z(2;0);Z(2;2)\n7;9\n"), expected);
  expectError(ErrorCode::unreadableFile, "JSON", [] {
    termsIn("// terms\n[{\"n\": 2, \"m\": 0, \"value\": 7}, {\"n\": 2, \"m\": 2, \"value\": 9}]",
            {noll});
  });
  expectError(ErrorCode::unreadableFile, "no mode", [] { termsIn("Z(2;1) 7\nZ(2;2) 9\n"); });
  for (const char* sets :
       {"value 1,m,value 2,n\n1,0,7,2\n2,2,9,2\n", "field Z04 Z06\n0.0 1 2\n0.5 7 9\n"}) {
    EXPECT_EQ(termsIn(sets, {.scheme = noll, .set = 1}), expected) << sets;
    expectError(ErrorCode::unreadableFile, "2 sets", [=] { termsIn(sets, {noll}); });
    expectError(ErrorCode::invalidArgument, "set",
                [=] { termsIn(sets, {.scheme = noll, .set = 2}); });
  }
}

TEST(Stated, DoubtfulListingsGetWarnings) {
  const auto warningsOf = [](const std::string& text) {
    return readCoefficients(bytesOf(text), {Scheme::noll}).warnings;
  };
  EXPECT_TRUE(says(warningsOf("n,m,value\n2,0,1\n2,2,#DIV/0!\n"), "line 3"));
  EXPECT_TRUE(says(warningsOf("Z4,1\nZ5,#DIV/0!\nZ6,2\n"), "line 2"));
  const std::string listing =
      "Listing of Zernike Standard Coefficient Data\nFrom integration of the rays:\nRMS (to "
      "centroid) : 0.2 waves\n"
      "From integration of the fitted coefficients:\nRMS (to centroid) : 2.1 waves\nZ 4 2.1 : "
      "3^(1/2) (2p^2 - 1)\n";
  EXPECT_TRUE(says(warningsOf(listing), "0.2 waves from its rays, but 2.1"));
  EXPECT_TRUE(warningsOf(replaced(listing, "0.2 waves", "2.09 waves")).empty());
}

TEST(Stated, NamedColumnsStandInAnyOrder) {
  const PressureTable table = readPressure(bytesOf("im,y,re,x\n4,2,3,1\n"), {2});
  EXPECT_EQ(table.coordinates, (std::vector<Vector>{{1}, {2}}));
  EXPECT_EQ(table.pressure[0], Complex(3, 4));
  EXPECT_EQ(readColumns(bytesOf("value,rho\n5,0.5\n"), 2, "rho, value").columns[1][0], 5);
  const Sinogram sinogram = sinogramOf(readTable(bytesOf("value,angle,tau\n7,90,0.1\n8,90,0.2\n")));
  EXPECT_EQ(std::tuple(sinogram.tau, sinogram.angles, sinogram.values),
            std::tuple(Vector{0.1, 0.2}, Vector{pi / 2}, Vector{7, 8}));
}

TEST(Stated, AFileIsKnownByItsContent) {
  using Kinds = std::vector<FileKind>;
  const std::pair<std::string, Kinds> files[] = {
      {fixture("map-zygo.dat"), {FileKind::map}},
      {fixture("map-points.csv"), {FileKind::map}},
      {fixture("map-grid.csv"), {FileKind::map}},
      {fixture("map-thorlabs.csv"), {FileKind::map, FileKind::coefficients}},
      {fixture("list-standard.txt"), {FileKind::coefficients}},
      {"2,0,1\n2,2,3\n3,1,2\n", {FileKind::coefficients}},
      {"4,1\n4,2\n", {FileKind::coefficients}},
      {fixture("stack.npy"), {FileKind::stack}},
      {slopeFile(), {FileKind::slopes}},
      {"0,1\n0.5,0.8\n1,0\n", {FileKind::radialProfile}},
      {"rho,T\n0,1\n0.5,0.8\n1,0\n", {FileKind::radialProfile}},
      {"t_us,h\n1,1\n2,0.8\n3,0\n", {FileKind::impulseResponse}},
      {"h,Time (us)\n1,0.1\n0.8,0.2\n", {FileKind::impulseResponse}},
      {"tau,angle,value\n0.1,0,1\n0.2,0,2\n", {FileKind::sinogram}},
      {"z,re,im\n0.1,1,2\n0.2,1,2\n", {FileKind::axialPressure}},
      {"theta,level,phase\n0,1,2\n10,1,2\n", {FileKind::angularPressure}},
      {"x,y,re,im\n0,0,1,2\n0,1,1,2\n", {FileKind::planePressure}}};
  for (const auto& [text, kinds] : files)
    EXPECT_EQ(kindsOf(contentOf(text)), kinds) << text.substr(0, 30);
  const std::string psf =
      "Listing of Huygens PSF Data\nPupil grid size: 4 by 4\nCenter point is: 2, 2\n1 2 3\n4 5 6\n";
  expectError(ErrorCode::unreadableFile, "huygens psf", [&] { kindsOf(contentOf(psf)); });
  expectError(ErrorCode::unreadableFile, "huygens psf", [&] { readCoefficients(bytesOf(psf)); });
}

}  // namespace
}  // namespace zernike::test::stated
