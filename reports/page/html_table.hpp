#pragma once

#include <string>

#include "reports/content/palette.hpp"
#include "reports/table.hpp"

namespace scree::reports {

// The table and its notes, without its title.
std::string html_table(const Table& table, const Palette& palette);

// A keyed table of three columns: beside each key its rows as cards, which link where the key does.
std::string html_cards(const Table& table, const Palette& palette);

// The style sheet's class; empty for plain text.
std::string tone_class(Tone tone);

}  // namespace scree::reports
