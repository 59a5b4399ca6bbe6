#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "formats/binary.hpp"
#include "formats/source.hpp"

namespace scree::formats {

// A VTK file in XML, and the numbers of its arrays however they are encoded.
class VtkXmlFile {
 public:
  VtkXmlFile(std::string bytes, Source source);
  VtkXmlFile(const VtkXmlFile&) = delete;
  VtkXmlFile& operator=(const VtkXmlFile&) = delete;
  ~VtkXmlFile() = default;

  const Source& source() const { return source_; }
  std::string_view type() const { return root_.attribute("type").value(); }
  pugi::xml_node data_set() const { return root_.child(root_.attribute("type").value()); }

  Column numbers(pugi::xml_node data_array) const;

 private:
  class Payload;

  NumberType number_type(std::string_view name) const;
  std::string unpacked(Payload payload) const;

  std::string bytes_;
  Source source_;
  std::string_view appended_;
  pugi::xml_document document_;
  pugi::xml_node root_;
};

}  // namespace scree::formats
