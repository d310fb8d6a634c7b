#include "zernike/io/table.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "support/expect.hpp"

namespace zernike::test {
namespace {

using namespace std::string_literals;
using Columns = std::vector<Vector>;
using Names = std::vector<std::string>;

DataTable tableOf(const std::string& text) { return readTable(bytesOf(text)); }

void expectRefusal(const std::string& text, std::string_view words) {
  SCOPED_TRACE(text);
  expectError(ErrorCode::unreadableFile, words, [&] { tableOf(text); });
}

std::string utf16(std::u16string_view text, bool bigEndian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(bigEndian ? unit >> 8 : unit);
    bytes += static_cast<char>(bigEndian ? unit : unit >> 8);
  }
  return bytes;
}

TEST(Table, ReadsTheSameHoweverItIsSaved) {
  for (const std::string& text : {
           "r,z (µm)\n0,1.5\n0.25,-2\n1,1250\n"s,
           "\xEF\xBB\xBFR,Z (μm)\r\n0,1.5\r\n.25,-2.\r\n+1,1.25E3"s,
           "r;z (\xB5m)\r0;1,5\r0,25;-2\r1;1.250,0\r"s,
           "r\tz (\xE6m)\n0\t1,5\n0,25\t-2\n1\t1 250\n\x1A"s,
           "  r   z (µm)\n  0   1.5\n0.25 \t −2\n  1  1.25d+03\n"s,
           "r z (µm)\n0 1,5\n0,25 -2\n1 1250\n"s,
           "\"r\",\"z (µm)\"\n\"0\",\"1,5\"\n\"0,25\",\"-2\"\n\"1\",\"1250\"\n"s,
           "r, z (µm),\n0, 1.5,\n0.25, -2,\n1, \"1,250.0\",\n"s,
           "Run 3 of 12, 2026-01-05\n\nr,z (µm)\n\n0,1.5\n,\n0.25,-2\n\n1,1250\n,\n"s,
           "sep=;\nProfile;;\n;;\n;r;z (µm)\n;0;1.5\n;0.25;-2\n;1;1250\n"s,
           "# made up\n# r z (µm)\n0 1.5 # axis\n# a remark\n0.25 -2\n1 1250\nEnd of data\n"s,
           "r,z (µm)\n-,-\n０,１．５\n0.25,-2\n1,1250\n"s,
           "\"Two\nlines\",\nr,z （µm）\n0,1.5\n0.25,-2\n1,1250\n"s,
           "pitch,0.5\nr,z\n,(µm)\n0,1.5\n0.25,-2\n1,1250\nTotal,1249.5\n"s,
           "name,r,z (µm),note\n\"a, b\",0,1.5,x\nc,0.25,-2,\nd 2,1,1250,y\n"s,
           utf16(u"\uFEFFr\tz (µm)\r\n0\t1.5\r\n0.25\t-2\r\n1\t1250\r\n", false),
           utf16(u"\uFEFFr,z (µm)\n0,1.5\n0.25,-2\n1,1250", true),
           utf16(u"r,z (µm)\n0,1.5\n0.25,\u00A0-2\n1,1250", false),
       }) {
    SCOPED_TRACE(text);
    const DataTable table = tableOf(text);
    EXPECT_EQ(table.columns, (Columns{{0, 0.25, 1}, {1.5, -2, 1250}}));
    EXPECT_EQ(table.header, (Names{"r", "z (µm)"}));
  }
}

TEST(Table, KeepsGapsAndLineNumbers) {
  for (const char* text :
       {"1,\n\n2,NaN\n3,No Data\n4,#N/A\n5,7\n", "1\t\n\n2\tnan\n3\t-\n4\t\n5\t7",
        "1 n/a\n\n2 NAN\n3 No Data\n4 -nan(ind)\n5 7\n"}) {
    SCOPED_TRACE(text);
    const DataTable table = tableOf(text);
    EXPECT_EQ(table.lines, (std::vector{1, 3, 4, 5, 6}));
    ASSERT_EQ(table.columns.size(), 2);
    for (int row = 0; row < 4; ++row) EXPECT_TRUE(std::isnan(table.columns[1][row]));
    const DataTable whole = readColumns(bytesOf(text), 2, "x, y");
    EXPECT_EQ(whole.columns, (Columns{{5}, {7}}));
    EXPECT_EQ(whole.lines, std::vector{6});
  }
  expectError(ErrorCode::unreadableFile, "3 columns of numbers (x, y, z), found 2",
              [] { readColumns(bytesOf("1,2\n3,4\n"), 3, "x, y, z"); });
  for (const char* named : {"im,re,z\n3,2,1\n", "z,Im p,Re p\n1,3,2\n"}) {
    EXPECT_EQ(readColumns(bytesOf(named), 3, "z, re, im").columns,
              (std::vector<Vector>{{1}, {2}, {3}}));
  }
  expectError(ErrorCode::unreadableFile, "in the order z, re, im",
              [] { readColumns(bytesOf("p1,p2,z\n1,2,3\n"), 3, "z, re, im"); });
}

TEST(Table, TellsWhatACommaIs) {
  EXPECT_EQ(tableOf("4,1\n5,2\n").columns, (Columns{{4, 5}, {1, 2}}));
  EXPECT_EQ(tableOf("0,5\n0,05\n2\n1,5").columns, (Columns{{0.5, 0.05, 2, 1.5}}));
  EXPECT_EQ(tableOf("1;1,234\n2;2,345\n").columns[1], (Vector{1.234, 2.345}));
  EXPECT_EQ(tableOf("1\t1,234\n2\t0,345\n").columns[1], (Vector{1.234, 0.345}));
  EXPECT_EQ(tableOf("0.5\t1,234\n2\t2,345\n").columns[1], (Vector{1234, 2345}));
  EXPECT_EQ(tableOf("1 234,5\n2 345,5\n").columns[1], (Vector{234.5, 345.5}));
  expectRefusal("1\t1,234\n2\t2,345\n", "line 1: the comma in \"1,234\" may be");
  expectRefusal("0,5,1,25\n0,75,1,05\n", "line 2: the commas");
  expectRefusal("1;0.5\n2;0,5\n", "line 2: \"0,5\" is not a number in a table with decimal points");
}

TEST(Table, NamesTheLineThatIsBroken) {
  expectRefusal("x,y\n1,2\n3,oops\n5,6\n", "line 3: \"oops\"");
  expectRefusal("1,oops\n3,4\n5,6\n", "line 1: \"oops\"");
  expectRefusal("1,2\n3,4\noops,6\n", "line 3: \"oops\"");
  expectRefusal("1,2,3\n4,5,6\n7,8",
                "line 3: the row has 2 cells where the others have 3; the file");
  expectRefusal("1,2\n4,5,6\n7,8,9\n", "line 1: the row has 2 cells");
  expectRefusal("1,2\n3,4,5\n6,7\n", "line 2: the row has 3 cells");
  expectRefusal("1,2\n3,4\n\nx,y\n5,6\n", "line 4: \"x,y\" interrupts");
  expectRefusal("x,y\noops,2\n3,4\n5,6\n", "line 2: \"oops\"");
  expectRefusal("1 mm,2\n3 mm,4\n", "line 1: \"1 mm\"");
  expectRefusal("0.5;1,25\n0.75;2,5\n", "line 1: \"1,25\" is not a number in a table with");
  expectRefusal("1,2\n3,1e999\n4,5\n", "line 2");
  expectRefusal("Dear reader,\nno numbers here.\n", "line 1: expected rows of numbers");
}

// Found by the fuzzer: the columns took the form of a line above the table, and were all dropped.
TEST(Table, KeepsNumbersThatStandUnderATitlesWords) {
  EXPECT_EQ(tableOf("0..,t,1,\n5\n0,5,").columns, (Columns{{0}, {5}}));
}

TEST(Table, NamesWhatIsNotText) {
  expectRefusal("", "empty");
  expectRefusal("\xEF\xBB\xBF\r\n", "empty");
  expectRefusal("PK\3\4 and so on", ".xlsx");
  expectRefusal("\x89HDF\r\n", ".datx");
  expectRefusal("1,2\n3,4\n\0\1\2"s, "offset 8");
  expectRefusal(utf16(u"\uFEFF1,2\n3,4", false) + "5", "offset 16");
}

TEST(Table, RefusesSizesPastTheLimits) {
  expectError(ErrorCode::limit, "cells", [] { tableOf("1" + std::string(100000, ',')); });
}

}  // namespace
}  // namespace zernike::test
