#include "reports/page/html_table.hpp"

#include <fmt/core.h>

#include <array>

#include "reports/escape.hpp"
#include "support/text.hpp"

namespace scree::reports {
namespace {

std::string html_content(const TableCell& cell, const Palette& palette) {
  std::string html = xml_text(cell.text);
  if (cell.tone == Tone::code) html = "<code>" + html + "</code>";
  if (cell.names_solver && !cell.text.empty()) {
    html = fmt::format(R"(<i style="color:{}" aria-hidden="true">{}</i>{})",
                       palette.pen(cell.text).colour, palette.glyph(cell.text), html);
  }
  return cell.anchor.empty() ? html : fmt::format(R"(<a href="#{}">{}</a>)", cell.anchor, html);
}

std::string html_row(const TableRow& row, const char* tag, const std::vector<bool>& numeric,
                     const Palette& palette) {
  constexpr std::size_t longest_unwrapped = 36;
  std::string html;
  for (std::size_t i = 0; i < row.size(); ++i) {
    const std::string classes = fmt::format("{}{}{}", numeric[i] ? "n " : "",
                                            row[i].text.size() > longest_unwrapped ? "prose " : "",
                                            tone_class(row[i].tone));
    html += fmt::format("<{0}{1}>{2}</{0}>", tag,
                        classes.empty() ? "" : fmt::format(R"( class="{}")", trimmed(classes)),
                        html_content(row[i], palette));
  }
  return html;
}

std::string html_groups(const Table& table, const Palette& palette) {
  std::string html = R"(<tr class="groups">)";
  for (const ColumnSpan span : group_spans(table)) {
    html += fmt::format(R"(<th colspan="{}">{}</th>)", span.count,
                        html_content(table.groups[span.first], palette));
  }
  return html + "</tr>";
}

std::string html_notes(const Table& table) {
  std::string html;
  for (const std::string& note : table.notes)
    html += R"(<p class="note">)" + xml_text(note) + "</p>\n";
  return html;
}

}  // namespace

std::string tone_class(Tone tone) {
  constexpr std::array classes = {"", "good", "bad", "muted", "strong", ""};
  return classes.at(static_cast<std::size_t>(tone));
}

std::string html_table(const Table& table, const Palette& palette) {
  const std::vector<bool> numeric = numeric_columns(table);
  std::string html = R"(<div class="scroll" tabindex="0"><table><thead>)";
  if (!table.groups.empty()) html += html_groups(table, palette);
  html += "<tr>" + html_row(table.headings, "th", numeric, palette) + "</tr></thead><tbody>\n";
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    html += continues_block(table, row) ? R"(<tr class="more">)" : "<tr>";
    html += html_row(shown_row(table, row, numeric.size()), "td", numeric, palette) + "</tr>\n";
  }
  return html + "</tbody></table></div>\n" + html_notes(table);
}

std::string html_cards(const Table& table, const Palette& palette) {
  std::string html;
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    const TableRow& cells = table.rows[row];
    if (!continues_block(table, row))
      html += R"(<div class="cards"><p>)" + html_content(cells.at(0), palette) + "</p><div>\n";
    html += fmt::format(R"(<a class="card {}" href="#{}"><span>{}</span>{}</a>)"
                        "\n",
                        tone_class(cells.at(2).tone), cells.at(0).anchor,
                        html_content(cells.at(1), palette), html_content(cells.at(2), palette));
    if (row + 1 == table.rows.size() || !continues_block(table, row + 1)) html += "</div></div>\n";
  }
  return html + html_notes(table);
}

}  // namespace scree::reports
