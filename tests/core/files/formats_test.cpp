#include <gtest/gtest.h>

#include <cmath>

#include "fuzz/readers.hpp"
#include "support/expect.hpp"
#include "support/fixtures.hpp"
#include "support/simulated_files.hpp"
#include "zernike/numerics/random.hpp"

namespace zernike::test {
namespace {

constexpr auto unreadable = ErrorCode::unreadableFile;

const std::vector<std::string> mapFiles{
    "map-zygo.dat", "map-zygo.asc",   "map-zygo.xyz",     "map-codev.int",
    "map.fits",     "map-16.fits",    "map.npy",          "map-fortran.npy",
    "map-grid.csv", "map-points.csv", "map-thorlabs.csv", "map-opticstudio.txt"};
const std::vector<std::string> listFiles{"list-standard.txt", "list-fringe.txt", "list-codev.int",
                                         "map-thorlabs.csv", "coefficients-v1-full.csv"};

SurfaceMap mapOf(const std::string& text) { return readMap(bytesOf(text)); }

Coefficients listOf(const std::string& text, const Assumptions& assumptions = {}) {
  return readCoefficients(bytesOf(text), assumptions).coefficients;
}

/// The ASCII of a UTF-16 file.
std::string narrowed(const std::string& wide) {
  std::string text;
  for (std::size_t i = 2; i < wide.size(); i += 2) text += wide[i];
  return text;
}

/// The map of make_fixtures.py.
void expectTheFixtureMap(const SurfaceMap& map, int firstColumn = 0) {
  for (int row = 0; row < map.height; ++row) {
    for (int column = 0; column < map.width; ++column) {
      const int dx = column + firstColumn - 12;
      const int dy = 11 - row;
      const double x = dx / 11.0;
      const double y = dy / 11.0;
      const double coma = std::sqrt(8) * (3 * (x * x + y * y) - 2) * (20 * x - 12 * y);
      const double value = map.values[row * map.width + column];
      if (dx * dx + dy * dy > 121) {
        ASSERT_TRUE(std::isnan(value)) << row << " " << column;
      } else {
        ASSERT_NEAR(value, 300 * x + 140 * y + coma + 18 * std::sqrt(6) * x * y, 0.011);
      }
    }
  }
}

void expectValues(const SurfaceMap& map, int width, const Vector& values) {
  EXPECT_EQ(map.width, width);
  Vector found = map.values;
  for (double& value : found) value = std::isnan(value) ? -1 : value;
  EXPECT_EQ(found, values);
}

double valueOf(const Coefficients& list, int n, int m) {
  for (const RealTerm& term : list.terms) {
    if (term.n == n && term.m == m) return term.value;
  }
  return NAN;
}

TEST(Maps, EveryFormatGivesTheSameUprightMap) {
  for (const std::string& name : mapFiles) {
    SCOPED_TRACE(name);
    const SurfaceMap map = mapOf(fixture(name));
    const bool cropped = name == "map-points.csv";
    EXPECT_EQ(map.height, cropped ? 23 : 24);
    EXPECT_EQ(map.unit, name.ends_with(".npy") ? Unit::unknown : Unit::nm);
    EXPECT_EQ(map.wavelength.value_or(0.6328), 0.6328);
    EXPECT_EQ(map.aspect, 1);
    expectTheFixtureMap(map, cropped ? 1 : 0);
  }
  EXPECT_EQ(mapOf(fixture("map-zygo.dat")).quantity, Quantity::surface);
  EXPECT_EQ(mapOf(fixture("map-codev.int")).quantity, Quantity::wavefront);
}

TEST(Maps, InstrumentFilesSurviveResaving) {
  const std::string studio = narrowed(fixture("map-opticstudio.txt"));
  const std::string ascii = fixture("map-zygo.asc");
  for (const std::string& text :
       {studio, replaced(studio, ".", ","), replaced(studio, "\xB5", "?"),
        replaced(studio, "\t", "  "), replaced(ascii, "1 2 3 4 5 6\r\n", ""),
        replaced(ascii, "1 2 3 4 5 6", "#\n1 2 3 4 5 6"), replaced(ascii, "\r\n", "\n\n"),
        replaced(fixture("map-zygo.xyz"), ".", ","), replaced(fixture("map-zygo.xyz"), " ", "\t"),
        replaced(fixture("map-codev.int"), "\n", "\r"),
        replaced(replaced(fixture("map-thorlabs.csv"), ",", ";"), ".", ","),
        replaced(fixture("map-grid.csv"), "nan", ""),
        replaced(replaced(fixture("map-grid.csv"), "nan", ""), ",", "\t"),
        replaced(replaced(fixture("map-grid.csv"), "nan", "No Data"), ",", " ")}) {
    SCOPED_TRACE(text.substr(0, 400));
    const SurfaceMap map = mapOf(text);
    EXPECT_EQ(map.height, 24);
    expectTheFixtureMap(map);
  }
}

TEST(Maps, ZygoHeadersOfAnySizeAndResolution) {
  std::string file = fixture("map-zygo.dat");
  const double before = mapOf(file).values[5 * 26 + 9];
  file.insert(834, 4096 - 834, '\0');
  file[3] = 0x71;
  file[8] = 0x10;
  file[9] = 0;
  file[219] = 0;
  EXPECT_DOUBLE_EQ(mapOf(file).values[5 * 26 + 9], 8 * before);
  file[219] = 7;
  expectError(unreadable, "resolution code 7", [&] { mapOf(file); });
}

TEST(Maps, ChoosesAmongTheImagesOfAFile) {
  const std::string file = fixture("map-16.fits");
  expectValues(readMap(bytesOf(file), 1), 2, {3, 4, 1, 2});
  expectError(ErrorCode::invalidArgument, "image", [&] { readMap(bytesOf(file), 2); });
  const std::string pages = fixture("stack.npy");
  EXPECT_EQ(readMap(bytesOf(pages), 2).values[21], 126);
  const Stack stack = readStack(bytesOf(pages));
  EXPECT_EQ((std::vector{stack.depth, stack.height, stack.width}), (std::vector{3, 18, 20}));
  for (int i = 0; i < 1080; ++i)
    ASSERT_EQ(stack.values[i], i / 360 * 60 + i / 20 % 18 * 5 + i % 20);
}

TEST(Maps, TablesMayBeGridsOrLists) {
  expectValues(mapOf("1,2,3\n4,5,6\n7,8,9\n"), 3, {1, 2, 3, 4, 5, 6, 7, 8, 9});
  expectValues(mapOf("1,2\n,\n3,4\n,\n"), 2, {1, 2, 3, 4});
  expectValues(mapOf(",,\n,1,\n2,3,4\n"), 3, {-1, -1, -1, -1, 1, -1, 2, 3, 4});
  expectValues(mapOf("0 0 1\n1 0 2\n0 1 3\n1 1 4\n"), 2, {3, 4, 1, 2});
  expectValues(mapOf("value,row,col\n1,0,0\n2,0,1\n3,1,0\n"), 2, {1, 2, 3, -1});
  expectValues(mapOf("i,y,x,opd\n9,0,0,1\n9,0,1,2\n9,1,0,3\n"), 2, {3, -1, 1, 2});
  expectValues(mapOf("y\\x,3,2,1\n0,1,2,4\n1,5,6,8\n"), 3, {8, 6, 5, 4, 2, 1});
  expectValues(mapOf(",0,1,2\n0,1,2,4\n1,5,6,8\n2,9,7,3\n"), 3, {1, 2, 4, 5, 6, 8, 9, 7, 3});
  EXPECT_EQ(mapOf("x,y,z\n0,0,1\n1,0,2\n0,2.5,3\n").aspect, 2.5);
  expectError(unreadable, "line 4: the point x = 0, y = 0 has a second value",
              [] { mapOf("x,y,z\n0,0,1\n1,1,2\n0,0,3\n"); });
  expectError(unreadable, "coefficients", [] { mapOf("n,m,value\n2,0,1\n2,2,1\n"); });
  expectError(unreadable, "is no map", [] { mapOf("1\n2\n3\n"); });
}

TEST(Maps, RoundedCoordinatesStillMakeAGridAndScatteredOnesSaySo) {
  std::string rounded;
  std::string scattered;
  Random random(2);
  for (int i = 0; i < 90 * 30; ++i) {
    rounded += concat({std::round(i % 90 / 0.089) / 1000, " ",
                       std::round(std::floor(i / 90.0) / 0.089) / 1000, " ", i, "\n"});
    if (i < 40) scattered += concat({random.uniform(), " ", random.uniform(), " ", i, "\n"});
  }
  const SurfaceMap map = mapOf(rounded);
  EXPECT_EQ((std::vector{map.width, map.height}), (std::vector{90, 30}));
  EXPECT_EQ(map.aspect, 1);
  EXPECT_EQ(map.values[1], 29 * 90 + 1);
  EXPECT_TRUE(map.notes.empty());
  EXPECT_NE(mapOf(scattered).notes.at(0).find("no grid"), std::string::npos);
}

TEST(Maps, TakeOnlyTheUnitOfTheValues) {
  const auto first = [](const std::string& heading) {
    const SurfaceMap map = mapOf(heading + "\n2,3\n4,5\n");
    return std::pair(map.unit, map.values[0]);
  };
  EXPECT_EQ(first("Units: microns"), std::pair(Unit::nm, 2000.0));
  EXPECT_EQ(first("Surface error in mm"), std::pair(Unit::nm, 2e6));
  EXPECT_EQ(first("OPD [waves]"), std::pair(Unit::waves, 2.0));
  EXPECT_EQ(first("Wavelength: 500 nm\nOPD [waves]"), std::pair(Unit::nm, 1000.0));
  EXPECT_EQ(first("Wavelength (nm): 500\nPixel size (mm)\nA 25 mm flat"),
            std::pair(Unit::unknown, 2.0));
}

TEST(Files, ATruncatedOneNamesItsLineOrOffset) {
  for (const std::string& name : mapFiles) {
    if (name == "map-points.csv" || name == "map-16.fits") continue;  // whole parts are files too
    const std::string file = fixture(name);
    const bool binary = name.ends_with(".dat") || name.ends_with(".fits") || name.ends_with(".npy");
    for (const double share : {0.27, 0.55, 0.79}) {
      SCOPED_TRACE(concat({name, " ", share}));
      const std::string part = file.substr(0, static_cast<int>(share * file.size() / 2) * 2);
      expectError(unreadable, binary ? "offset" : "line", [&] { mapOf(part); });
    }
  }
  const std::string listing = narrowed(fixture("list-standard.txt"));
  expectError(unreadable, "line 12",
              [&] { listOf(listing.substr(0, listing.find("0.1000") + 3)); });
  expectError(unreadable, "cut short", [&] { listOf(listing.substr(0, listing.find("Z   1"))); });
  const std::string own = fixture("coefficients-v1-plain.csv");
  expectError(unreadable, "# end", [&] { listOf(own.substr(0, own.find("3333"))); });
  const std::string summed = replaced(listing, "RMS (to", "From the fitted coefficients:\nRMS (to");
  EXPECT_TRUE(readCoefficients(bytesOf(summed)).notes.empty());
  const std::string six = summed.substr(0, summed.find("Z   7"));
  EXPECT_EQ(readCoefficients(bytesOf(six)).notes.size(), 1);
  expectError(unreadable, "line 15", [&] { listOf(six.substr(0, six.size() - 2)); });
}

TEST(Files, OneOfTheWrongKindSaysWhatItIs) {
  expectError(unreadable, "coefficients, not a map", [] { mapOf(fixture("list-fringe.txt")); });
  expectError(unreadable, "coefficients, not a map", [] { mapOf(fixture("list-codev.int")); });
  expectError(unreadable, "a map, not", [] { listOf(fixture("map-opticstudio.txt")); });
  expectError(unreadable, "Zygo map", [] { listOf(fixture("map-zygo.dat")); });
  expectError(unreadable, "a stack is", [] { readStack(bytesOf("1,2\n3,4\n")); });
  expectError(unreadable, "complex", [] { mapOf(replaced(fixture("map.npy"), "<f4", "<c8")); });
  expectError(ErrorCode::limit, "side",
              [] { mapOf(replaced(fixture("map.npy"), "(24, 26), }  ", "(24, 99999)} ")); });
  expectError(ErrorCode::limit, "values", [] { mapOf("t\nGRD 16000 16000 WVL 1 SSZ 1\n1"); });
}

TEST(Listings, EveryFormatGivesUnitRmsTerms) {
  for (const std::string& name : listFiles) {
    if (name.starts_with("coefficients")) continue;
    SCOPED_TRACE(name);
    const Coefficients list = listOf(fixture(name));
    EXPECT_EQ(list.wavelength, 0.6328);
    const double toWaves = unitFactor(list.unit, Unit::waves, list.wavelength);
    EXPECT_NEAR(toWaves * valueOf(list, 2, 0), 0.1, 1e-8);
    EXPECT_NEAR(toWaves * valueOf(list, 3, -1), -0.05, 1e-8);
    if (list.terms.size() == 37) {
      EXPECT_NEAR(toWaves * valueOf(list, 12, 0), 0.01, 1e-8);
    }
  }
  const std::string standard = narrowed(fixture("list-standard.txt"));
  EXPECT_EQ(valueOf(listOf(replaced(standard, ".", ",")), 3, -1), -0.05);
  const std::string annular = replaced(standard, "Standard", "Annular");
  EXPECT_EQ(listOf(replaced(annular, "Field ", "Obscuration : 0.3\nField ")).obscuration, 0.3);
  expectError(unreadable, "obscuration", [&] { listOf(annular); });
  const std::string pasted = standard.substr(standard.find("Z   1"));
  EXPECT_EQ(valueOf(listOf(pasted, {Scheme::noll}), 3, -1), -0.05);
}

TEST(Listings, BareIndicesAreNeverGuessed) {
  for (const char* text : {"4,0.1\n8,0.2\n", "index value\n4 0.1\n8 0.2", "Z4: 0.1\nZ8: 0.2\n",
                           "Z4,Z8\n0.1,0.2\n", "Noll or Fringe?\n4;0,1;defocus\n8;0,2;coma\n"}) {
    SCOPED_TRACE(text);
    EXPECT_THROW(listOf(text), SchemeNeeded);
    EXPECT_EQ(valueOf(listOf(text, {Scheme::noll}), 3, 1), 0.2);
    EXPECT_EQ(valueOf(listOf(text, {Scheme::ansi}), 3, 1), 0.2);
    EXPECT_DOUBLE_EQ(valueOf(listOf(text, {Scheme::fringe}), 3, -1), 0.2 / std::sqrt(8));
    EXPECT_EQ(valueOf(listOf(text, {Scheme::wyant, Normalisation::rms}), 4, 0), 0.2);
  }
  EXPECT_EQ(valueOf(listOf("0.5\n0.25\n0.75\n", {Scheme::ansi}), 1, -1), 0.25);
  EXPECT_EQ(valueOf(listOf("OSA index,value\n3,0.5\n", {Scheme::noll}), 2, -2), 0.5);
  EXPECT_EQ(valueOf(listOf("Noll coefficients\n3,0.5\n4,1\n"), 1, -1), 0.5);
  expectError(unreadable, "line 1: Noll indices", [] { listOf("0,1.5\n1,2\n", {Scheme::noll}); });
}

TEST(Listings, ModesAreFoundByNameOrPosition) {
  for (const char* text :
       {"3,-1,0.2\n2,0,0.1\n", "M;N;Value [nm]\n-1;3;0,2\n0;2;0,1", "7 3 -1 0.2\n4 2 0 0.1",
        "name,radial order,azimuthal order,c,error\ncoma,3,-1,0.2,0.5\ndefocus,2,0,0.1,0.5\n"}) {
    SCOPED_TRACE(text);
    EXPECT_EQ(valueOf(listOf(text), 3, -1), 0.2);
  }
  EXPECT_EQ(listOf("n,m,value (µm)\n2,0,1\n").unit, Unit::um);
  EXPECT_EQ(listOf("n,m,c_nm\n2,0,1\n").unit, Unit::unknown);
  EXPECT_EQ(listOf("n,m,value (waves at 633 nm)\n2,0,1\n").unit, Unit::waves);
  expectError(unreadable, "line 2: n = 3, m = 0", [] { listOf("2,0,1\n3,0,1\n"); });
  expectError(unreadable, "already in line 1", [] { listOf("2,0,1\n2,0,2\n"); });
  expectError(ErrorCode::limit, "line 1", [] { listOf("2e9,0,1\n"); });
}

TEST(Listings, ConvertAsTheTextbookHasIt) {
  const Coefficients list{{{4, 0, 0.1}, {2, -2, 0.2}}, {0.01, 0.02}, Unit::waves, 0.5};
  const auto fringe = listTerms(list, {Scheme::fringe, Normalisation::peak, Unit::nm});
  EXPECT_EQ((std::vector{fringe[0].index, fringe[1].index}), (std::vector{6, 9}));
  EXPECT_DOUBLE_EQ(fringe[0].value, 100 * std::sqrt(6));
  EXPECT_DOUBLE_EQ(fringe[1].uncertainty.value_or(0), 5 * std::sqrt(5));
  EXPECT_DOUBLE_EQ(listTerms(list, {Scheme::ansi, Normalisation::rms, Unit::rad})[1].value,
                   0.2 * pi);
  expectError(ErrorCode::invalidArgument, "wavelength",
              [] { unitFactor(Unit::um, Unit::rad, {}); });
  expectError(ErrorCode::invalidArgument, "twice", [] { listTerms({{{2, 0, 1}, {2, 0, 1}}}, {}); });
}

void expectTheExportedList(const Coefficients& list, bool full) {
  const double toWaves = unitFactor(list.unit, Unit::waves, list.wavelength);
  ASSERT_EQ(list.terms.size(), 4);
  EXPECT_NEAR(toWaves * valueOf(list, 2, 0), 0.1, 1e-15);
  EXPECT_NEAR(toWaves * valueOf(list, 3, -1), -0.05, 1e-15);
  EXPECT_NEAR(toWaves * valueOf(list, 6, 6), 1.0 / 3, 1e-15);
  EXPECT_NEAR(toWaves * valueOf(list, 12, 0), 1.5e-9, 1e-23);
  EXPECT_EQ(list.wavelength, 0.6328);
  EXPECT_EQ(list.alpha, full ? 0.5 : 0);
  EXPECT_EQ(list.obscuration, full ? 0.25 : 0);
  EXPECT_EQ(list.quantity, full ? Quantity::surface : Quantity::unknown);
  ASSERT_EQ(list.uncertainties.size(), full ? 4 : 0);
  if (full) {
    EXPECT_NEAR(toWaves * list.uncertainties[0], 0.01, 1e-15);
  }
}

TEST(Exports, VersionOneReadsBackWhole) {
  expectTheExportedList(listOf(fixture("coefficients-v1-plain.csv")), false);
  const std::string full = fixture("coefficients-v1-full.csv");
  expectTheExportedList(listOf(full, {Scheme::noll, Normalisation::rms, Unit::rad}), true);
  const std::string german = replaced(replaced(replaced(full, ",", ";"), ".", ","), "\n", ";;\r\n");
  expectTheExportedList(listOf(german), true);
  expectError(unreadable, "up to format 1", [&] { listOf(replaced(full, "mat: 1", "mat: 2")); });
  expectError(unreadable, "alpha", [&] { listOf(replaced(full, "# alpha: 0.5\n", "")); });
}

TEST(Exports, EveryConventionReadsBackWhole) {
  const Coefficients list = listOf(fixture("coefficients-v1-full.csv"));
  for (const Scheme scheme : allSchemes) {
    for (const Normalisation normalisation : {Normalisation::rms, Normalisation::peak}) {
      for (const Unit unit : {Unit::waves, Unit::nm, Unit::um, Unit::rad}) {
        const Coefficients back = listOf(writeCoefficients(list, {scheme, normalisation, unit}));
        EXPECT_EQ(back.unit, unit);
        expectTheExportedList(back, true);
      }
    }
  }
}

std::string mutated(std::string file, Random& random) {
  const auto place = [&] {
    const int size = static_cast<int>(file.size());
    return random.integer(0, std::min(size, random.integer(0, 1) == 0 ? 600 : size));
  };
  constexpr std::string_view marks = ",;\t \n\"#.-e0Z9:\xFF";
  for (int edits = random.integer(1, 4); edits > 0; --edits) {
    const int at = place();
    const char mark = marks[random.integer(0, marks.size() - 1)];
    switch (random.integer(0, 4)) {
      case 0:
        file.replace(at, 1, 1, mark);
        break;
      case 1:
        file.replace(at, 1, 1, static_cast<char>(random.integer(0, 255)));
        break;
      case 2:
        file.erase(at, random.integer(1, 40));
        break;
      case 3:
        file.insert(at, file.substr(place(), 30));
        break;
      default:
        file.resize(at);
    }
  }
  return file;
}

TEST(Files, MutatedOnesAreRefusedOrSound) {
  Random random(9);
  int read = 0;
  int tried = 0;
  for (const auto* names : {&mapFiles, &listFiles}) {
    for (const std::string& name : *names) {
      const std::string file = fixture(name);
      for (int trial = 0; trial < 60; ++trial, ++tried) {
        const std::string text = mutated(file, random);
        read += names == &mapFiles ? tryMap(bytesOf(text)) : tryCoefficients(bytesOf(text));
        tryTable(bytesOf(text));
      }
    }
  }
  for (const std::string& file :
       {wykoFile(), deltaVisionFile(1, false), dftFringeFile(), std::string(gridSagFile),
        slopeFile(), std::string("# z4 to z6\nfield;Z(2;0);Z(2;2)\n0;1;2\n1;3;4\n")}) {
    for (int trial = 0; trial < 200; ++trial, ++tried) {
      const std::string text = mutated(file, random);
      read += tryMap(bytesOf(text)) + tryCoefficients(bytesOf(text));
      tryTable(bytesOf(text));
    }
  }
  EXPECT_GT(read, tried / 10);
  EXPECT_LT(read, tried * 9 / 10);
}

}  // namespace
}  // namespace zernike::test
