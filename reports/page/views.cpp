#include "reports/page/views.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include "page_templates.hpp"
#include "reports/escape.hpp"
#include "reports/page/html_table.hpp"
#include "support/error.hpp"

namespace scree::reports {
namespace {

std::string base64(const std::string& bytes) {
  namespace iterators = boost::archive::iterators;
  using Encoder = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
  std::string text(Encoder(bytes.data()), Encoder(bytes.data() + bytes.size()));
  return text.append((3 - bytes.size() % 3) % 3, '=');
}

}  // namespace

// To mustache an empty text is true, so it is made false.
View optional_text(const std::string& text) { return text.empty() ? View(false) : View(text); }

View list_view(const std::vector<std::string>& texts) {
  return mustache::list(texts.begin(), texts.end());
}

View finding_view(const Finding& finding) {
  return mustache::object{
      {"word", finding.word}, {"tone", tone_class(finding.tone)}, {"detail", finding.detail}};
}

View table_view(const Table& table, const Palette& palette) {
  if (table.rows.empty()) return false;
  return mustache::object{{"title", table.title}, {"html", html_table(table, palette)}};
}

View drawings_view(const std::vector<Drawing>& drawings, std::size_t& picture_bytes) {
  mustache::list views;
  for (const Drawing& drawing : drawings) {
    std::string image = base64(drawing.svg);
    if (image.size() > picture_bytes) image.clear();
    picture_bytes -= image.size();
    views.emplace_back(mustache::object{{"name", drawing.name},
                                        {"title", drawing.title},
                                        {"caption", drawing.caption},
                                        {"wide", drawing.wide},
                                        {"width", std::to_string(drawing.width)},
                                        {"height", std::to_string(drawing.height)},
                                        {"image", optional_text(image)},
                                        {"has_svg", !drawing.svg.empty()},
                                        {"has_pdf", drawing.has_pdf}});
  }
  return views;
}

std::string rendered(const char* page_template, View page) {
  page.set("style", templates::style);
  page.set("header", mustache::partial([] { return templates::header; }));
  page.set("figure", mustache::partial([] { return templates::figure; }));
  page.set("study", mustache::partial([] { return templates::study; }));
  mustache::mustache engine(page_template);
  engine.set_custom_escape([](const std::string& text) { return xml_text(text); });
  std::string html = engine.render(page);
  if (!engine.is_valid()) throw InternalError("page template: " + engine.error_message());
  return html;
}

}  // namespace scree::reports
