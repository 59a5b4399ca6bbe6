#include <fmt/core.h>

#include <random>

#include "formats/printed_number.hpp"
#include "formats/profile_writer.hpp"
#include "tests/formats/reading.hpp"

namespace scree::testing {
namespace {

std::string as_utf16(std::string_view ascii, bool big_endian) {
  std::string bytes = big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char letter : ascii) {
    bytes += big_endian ? std::string{'\0', letter} : std::string{letter, '\0'};
  }
  return bytes;
}

TEST(Columns, EverySpellingOfOneTableGivesTheSameProfile) {
  const std::string clean = "x,h,u\n0.5,2,0.25\n1.5,1.5,-2\n2.5,0.001,4\n";
  const std::vector<std::string> spellings{
      clean,
      "\xEF\xBB\xBF" + clean,
      as_utf16(clean, false),
      as_utf16(clean, true),
      "R\xE9sultat \xE0 30\xB0\n\n" + clean,
      "3 6.0 0.9\nx h u\n0.5 2 0.25\n1.5 1.5 -2\n2.5 0.001 4\n",
      "x h u\n0.5E+00 0.2E+01 .25E+00\n1.5E+00 1.5E+00-2.0E+00\n2.5E+00 1.0E-03 4.0E+00\n",
      "Run 7 of 12\n" + clean + "\nend of output\n",
      "x,h,u\r\n0.5,2,0.25\r\n\r\n1.5,1.5,-2\r\n2.5,0.001,4",
      " X , Depth [m] , Velocity (m/s) \n0.5 , 2 , 0.25\n1.5 , 1.5 , -2\n2.5 , 0.001 , 4\n",
      "x,h,u\nm,m,m/s\n0.5,2,0.25\n1.5,1.5,-2\n2.5,0.001,4\n",
      "\"x\",\"h\",\"u\"\n\"0.5\",\"2\",\"0.25\"\n\"1.5\",\"1.5\",\"-2\"\n\"2.5\",\"1e-3\",\"4\"\n",
      "x,h,u\n\"0,5\",2,\"0,25\"\n\"1,5\",\"1,5\",-2\n\"2,5\",\"0,001\",4\n",
      "sep=;\nx;h;u\n0,5;2;0,25\n1,5;1,5;-2\n2,5;1,0E-3;4\n;;\n",
      "x\th\tu\n0,5\t2\t0,25\n1,5\t1,5\t-2\n2,5\t0,001\t4\n",
      "x,h,u\n2.5,0.001,4\n1.5,1.5,-2\n0.5,2,0.25\n",
      "x,h,u\n1.5,1.5,-2\n2.5,0.001,4\n0.5,2,0.25\n",
      ",u,note,h,x\n0,0.25,wet,2,0.5\n1,-2,wet,1.5,1.5\n2,4,thin,0.001,2.5\n",
      "# x h hu\n0.5 2 0.5 # first\n1.5 1.5 -3\n% last\n2.5 0.001 0.004\n",
      "x h q\n5.0D-01 2.0D+00 0.5d0\n1.5D+00 1.5D+00 -3.d0\n2.5D+00 1.0-003 4.0D-03\n",
      "x_left x_right h u\n0 1 2 0.25\n1 2 1.5 -2\n2 3 0.001 4\n",
      "x_left h u\n0 2 0.25\n1 1.5 -2\n2 0.001 4\n3\n",
      "x dx h u\n0.5 1 2 0.25\n1.5 1 1.5 -2\n2.5 1 0.001 4\n",
      "| x | h | u |\n|---|---|---|\n| 0.5 | 2 | 0.25 |\n| 1.5 | 1.5 | -2 |\n| 2.5 | 0.001 | 4 |\n",
  };
  for (const std::string& text : spellings) {
    SCOPED_TRACE(text);
    ProfileFile file;
    ASSERT_EQ(input_error_of([&] { file = read_bytes(text); }), "no error");
    EXPECT_TRUE(are_near(file.profile.grid.x_edges, {0, 1, 2, 3}));
    EXPECT_TRUE(are_near(file.profile.h, {2, 1.5, 0.001}));
    EXPECT_TRUE(are_near(file.profile.hu, {0.5, -3, 0.004}));
    EXPECT_FALSE(file.time);
  }
}

TEST(Columns, WhatCouldBeMisreadIsRefusedWithItsCause) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"", "the file is empty"},
      {"x,h\n", "no rows of numbers"},
      {"0.5 1 2\n1.5 1 2\n", "could be u or hu"},
      {"x,eta\n0.5,1\n1.5,1\n", "found no depth"},
      {"x,h (exact),result\n0.5,1,2\n1.5,1,2\n", "found no depth"},
      {"x,h,u [m2/s]\n0.5,1,2\n1.5,1,2\n", "is in m2/s"},
      {"x h u\n7 0.5 1 2\n3 1.5 1 2\n", "the header names 3 columns and the rows have 4"},
      {"x,h,depth\n0.5,1,2\n1.5,1,2\n", "name the same thing"},
      {"x,h [mm]\n0.5,1\n1.5,1\n", "is in mm"},
      {"x,h\nm,cm\n0.5,1\n1.5,1\n", "is in cm"},
      {"x,h\n0.5,1\n1.5,one\n2.5,1\n", ":3: 'one' in column 2 is not a number"},
      {"x,h\n0.5,one\n1.5,1\n2.5,1\n", ":2: 'one'"},
      {"x,h,u\n#DIV/0!,1,0\n1.5,1,0\n2.5,1,0\n", ":2: '#DIV/0!' in column 1"},
      {"x,h,u\n0.5,1,0\n1.5,,0\n2.5,1,0\n", ":3: column 2 is empty"},
      {"x h\n0.5 1\nwarning: dry\n1.5 1\n", ":3: expected a row of numbers"},
      {"x h u\n0.5 1 0\n1.5 1 0\n2.5 1", "cut off"},
      {"x h\n0.5 1\n1.5 1\n2.5", "cut off"},
      {"x h\n0.5 1.0000E-03\n1.5 2.0000E-03\n2.5 3.0000E-03\n3.5 4.00", "cut off within"},
      {"x;h\n0,5;1\n1,5;1.234\n", "one decimal mark"},
      {"x h\n0.5 1\n1.5 1\n1.5 2\n2.5 1\n", "x = 1.5 is on line 3 too"},
      {"x h\n0.5 1\n1.5 1\n2.5 1\n4.5 1\n5.5 1\n6.5 1\n", "no row of cells has these centres"},
      {"x h\n0.5 1\n2.1 1\n1.4 1\n4.5 1\n", "x turns back"},
      {"x h\n0.5 1\nnan 1\n2.5 1\n", "the position is nan"},
      {"x_left x_right h\n0 1 1\n2 3 1\n", "the one before it ends at 1"},
      {"x y h\n0.5 0.5 1\n1.5 0.5 1\n0.5 1.5 1\n", "cannot be one for each of 2 x 2"},
      {"x y h u\n0.5 0.5 1 0\n1.5 0.5 1 0\n0.5 1.5 1 0\n1.5 1.5 1 0\n", "along one axis only"},
      {std::string("x h\n0.5 1\n\0\0", 12), "zero byte"},
      {std::string(2 << 20, '7'), "longer than 1 MB"},
  };
  for (const auto& [text, cause] : faults) EXPECT_TRUE(is_refused(text, cause)) << cause;
}

TEST(Columns, GivenNamesGoByPositionAndMayNotContradictTheHeader) {
  const std::string rows = "1 0.5 2 3\n2 1.5 4 5\n";
  EXPECT_EQ(read_bytes(rows, {.columns = {"skip", "x", "h", "u"}}).profile.hu, (Values{6, 20}));
  EXPECT_EQ(read_bytes(rows, {.columns = {"_", "x", "hu", "h"}}).profile.hu, (Values{2, 4}));
  EXPECT_TRUE(is_refused("x u h\n0.5 1 2\n1.5 1 2\n", "the header has the order x, u, h",
                         {.columns = {"x", "h", "u"}}));
  EXPECT_TRUE(is_refused("x h hu\n0.5 1 2\n1.5 1 2\n", "the header has the order x, h, hu",
                         {.columns = {"x", "h", "u"}}));
  EXPECT_EQ(read_bytes("x y v\n0.5 3 2\n1.5 4 2\n", {.columns = {"x", "h", "u"}}).profile.hu,
            (Values{6, 8}));
  EXPECT_TRUE(is_refused(rows, "unknown column 'hh'", {.columns = {"x", "hh"}}));
}

TEST(Columns, BadDepthsAreHandedOnAsTheyAre) {
  const Values h = read_bytes("x h\n1 -1e-9\n2 NaN\n3 -Infinity\n4 ******\n5 2.9-241\n").profile.h;
  EXPECT_EQ(h[0], -1e-9);
  EXPECT_TRUE(std::isnan(h[1]) && std::isinf(h[2]) && std::isnan(h[3]));
  EXPECT_EQ(h[4], 2.9e-241);
  EXPECT_TRUE(std::isnan(read_bytes("x h u hu\n1 0 nan 0\n2 1 1 1\n").profile.hu[0]));
}

TEST(Columns, TheStatedTimeIsFoundAndNoOtherNumberIsTakenForIt) {
  const std::string rows = "\nx h\n0.5 1\n1.5 1\n";
  for (const char* line : {"# t = 6", "# Time value: 6 seconds", "time = 0.6D+01", "# t=6, dt=0.1",
                           "# t_end = 9\n# t = 6"}) {
    EXPECT_EQ(read_bytes(line + rows, {.time = 3}).profile.time, 6) << line;
  }
  for (const char* line : {"# dt = 0.1", "# CPU time: 2", "# time step = 3", "# time: 12:30:01"}) {
    EXPECT_FALSE(read_bytes(line + rows).time) << line;
  }
  EXPECT_EQ(read_bytes("# t = 6.729" + rows, {.time = 6.72855}).time, 6.72855);
  EXPECT_EQ(read_bytes("# t = 7" + rows, {.time = 6.72855}).time, 7);
}

TEST(Columns, AFileMayHoldSeveralTimes) {
  for (const char* text : {"t,x,h\n1,0.5,1\n1,1.5,2\n2,0.5,3\n2,1.5,4\n",
                           "# x h\n# t = 1\n0.5 1\n1.5 2\n\n# t = 2\n0.5 3\n1.5 4\n"}) {
    EXPECT_EQ(read_bytes(text).profile.h, (Values{3, 4}));
    EXPECT_EQ(read_bytes(text, {.time = 1}).profile.h, (Values{1, 2}));
    EXPECT_EQ(read_profiles(ScratchFolder().write("all", text)).size(), 2U);
  }
}

TEST(Columns, UnequalCellsAreFoundFromTheirCentres) {
  const Case setup = still_case("domain: [0, 10]");
  const Profile profile = read_bytes("0.5 1\n2 1\n4.5 1\n8 1\n", {}, &setup).profile;
  EXPECT_TRUE(are_near(profile.grid.x_edges, {0, 1, 3, 6, 10}));
}

TEST(Columns, NodesAreNotTakenForCentres) {
  const Case setup = still_case("domain: [0, 3]");
  const std::string nodes = "0 1\n1 1\n2 1\n3 1\n";
  EXPECT_TRUE(is_refused(nodes, "give --points", {}, &setup));
  EXPECT_EQ(read_bytes(nodes, {.sampling = Sampling::points}, &setup).profile.grid.centre(3).x, 3);
}

TEST(Columns, RoundingFollowsThePrintedDigits) {
  const auto rounding = [](const std::string& format) {
    std::string text;
    for (int i = 0; i < 30; ++i) {
      text += fmt::format(fmt::runtime("{} " + format + "\n"), i, 0.5 + 0.3 * std::sin(i));
    }
    return read_bytes(text).profile.rounding;
  };
  EXPECT_NEAR(rounding("{:.3f}"), 5e-4, 1e-12);
  EXPECT_NEAR(rounding("{:.5e}"), 5e-7, 1e-15);
  EXPECT_NEAR(rounding("{:g}"), 5e-7, 1e-15);
  EXPECT_LT(rounding("{}"), 1e-16);
}

TEST(Columns, FullSwofsDischargeThroughACellIsNotTakenForMomentum) {
  std::string text =
      "# Final Time\n#(i-0.5)*dx\t(j-0.5)*dy\th[i][j]\tu[i][j]\tv[i][j]\th[i][j]+z[i][j]\tz[i][j]\t"
      "velocity_norm[i][j]\tFr[i][j] (Froude)\tqx[i][j]\tqy[i][j]\tq[i][j]\n#\n";
  for (const double x : {0.25, 0.75}) {
    text += fmt::format(
        "{0}\t 0.25\t 2\t 3\t 4\t 2\t 0\t 5\t 1.1\t 3\t 4\t 10\n"
        "{0}\t 0.75\t 0.0\t 0.0\t 0.0\t 0\t 0\t 0.0\t NaN\t 0.0\t 0.0\t 0.0\n\n",
        x);
  }
  const Profile profile = read_bytes(text).profile;
  EXPECT_EQ(profile.hu, (Values{6, 6, 0, 0}));
  EXPECT_EQ(profile.hv, (Values{8, 8, 0, 0}));
}

TEST(Columns, ScreesOwnCsvComesBackBitForBit) {
  std::mt19937 random(1);
  std::lognormal_distribution<double> any(0, 5);
  for (const char* domain : {"[-1.3, 7]", "{x: [0, 3.3], y: [-1, 1.7]}"}) {
    const Case setup = still_case(fmt::format("domain: {}", domain));
    Profile written{.grid = Grid::uniform(setup.domain, {17})};
    for (std::size_t cell = 0; cell < written.grid.size(); ++cell) {
      written.h.push_back(any(random));
      written.hu.push_back(-any(random));
      if (setup.domain.y) written.hv.push_back(any(random));
    }
    const Profile read = read_bytes(profile_csv(written), {}, &setup).profile;
    EXPECT_EQ(read.grid.x_edges, written.grid.x_edges);
    EXPECT_EQ(read.grid.y_edges, written.grid.y_edges);
    EXPECT_EQ((std::vector{read.h, read.hu, read.hv}),
              (std::vector{written.h, written.hu, written.hv}));
  }
}

TEST(PrintedNumbers, AgreeWithTheCLibrary) {
  std::mt19937 random(1);
  std::lognormal_distribution<double> size(0, 40);
  for (int i = 0; i < 2000; ++i) {
    const double value = (i % 2 == 0 ? 1 : -1) * size(random);
    std::string text = fmt::format("{:.{}E}", value, 1 + i % 19);
    const double expected = std::strtod(text.c_str(), nullptr);
    EXPECT_EQ(formats::parse_printed(text)->value, expected) << text;
    std::ranges::replace(text, 'E', 'D');
    EXPECT_EQ(formats::parse_printed(text)->value, expected) << text;
  }
  for (const char* text : {"", "-", ".", "1e", "1-2", "0x10", "1.2.3", "1,234.5", "2024-01-02"}) {
    EXPECT_FALSE(formats::parse_printed(text)) << text;
  }
}

}  // namespace
}  // namespace scree::testing
