#include <algorithm>
#include <iterator>

#include "page_templates.hpp"
#include "reports/escape.hpp"
#include "reports/events/content.hpp"
#include "reports/page/views.hpp"
#include "reports/writers/latex.hpp"
#include "support/error.hpp"

namespace scree::reports {

void check_event_folder(const std::filesystem::path& folder) {
  check_can_stage(folder, {"index.html", "comparison.csv"}, {"plots", "tables"});
  if (!is_taken(folder / "results.json")) return;
  throw InputError({folder.string()},
                   "this folder holds the results of a run, which would be lost; name another");
}

std::vector<std::string> write_event_folder(const EventComparison& comparison,
                                            const std::string& version,
                                            const std::filesystem::path& folder) {
  check_event_folder(folder);
  StagedFolder staged(folder);
  staged.write("comparison.csv", to_csv(flat_event_table(comparison)));

  UniqueNames table_names(staged.foreign_stems("tables"));
  std::vector<std::string> latex;
  mustache::list tables;
  for (const Table& table : event_tables(comparison)) {
    latex.push_back(table_names.claim("comparison"));
    staged.write("tables/" + latex.back() + ".tex", latex_table(table));
    tables.push_back(table_view(table, Palette(Results{})));
  }

  UniqueNames plot_names(staged.foreign_stems("plots"));
  std::vector<Drawing> drawings;
  for (const Plot& plot : event_plots(comparison))
    drawings.push_back(stage_plot(plot, plot_names.claim(plot.topic), staged));
  std::vector<Drawing*> to_draw(drawings.size());
  std::ranges::transform(drawings, to_draw.begin(), [](Drawing& drawing) { return &drawing; });
  std::vector<std::string> warnings = draw(to_draw, staged);

  std::vector<std::string> shown = comparison.notes;
  shown.insert(shown.end(), warnings.begin(), warnings.end());
  std::size_t picture_bytes = most_page_bytes;
  staged.write("index.html",
               rendered(templates::events,
                        mustache::object{{"title", "Two codes on one event"},
                                         {"version", version},
                                         {"finding", finding_view(no_verification())},
                                         {"warnings", list_view(shown)},
                                         {"tables", tables},
                                         {"latex", list_view(latex)},
                                         {"plots", drawings_view(drawings, picture_bytes)}}));
  std::ranges::move(staged.commit(), std::back_inserter(warnings));
  return warnings;
}

}  // namespace scree::reports
