#pragma once

#include <kainjow/mustache.hpp>
#include <string>
#include <vector>

#include "reports/content/findings.hpp"
#include "reports/content/palette.hpp"
#include "reports/plots/drawing.hpp"

// The parts of a report, as the page templates take them.
namespace scree::reports {

namespace mustache = kainjow::mustache;
using View = mustache::data;

// Plots that would take the page past this are linked instead.
inline constexpr std::size_t most_page_bytes = 14'500'000;

View optional_text(const std::string& text);
View list_view(const std::vector<std::string>& texts);
View finding_view(const Finding& finding);
View table_view(const Table& table, const Palette& palette);
// Takes from `picture_bytes` what the pictures use, and links those that do not fit.
View drawings_view(const std::vector<Drawing>& drawings, std::size_t& picture_bytes);

std::string rendered(const char* page_template, View page);

}  // namespace scree::reports
