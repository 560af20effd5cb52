#include "plugin/draw/tcl_values.hpp"

#include <nlohmann/json.hpp>

namespace shapemark::draw {
namespace {

template <class Convert>
std::string recoded(std::string_view text, Convert convert) {
  static const Tcl_Encoding utf8 = Tcl_GetEncoding(nullptr, "utf-8");
  Tcl_DString buffer;
  convert(utf8, text.empty() ? "" : text.data(), static_cast<int>(text.size()), &buffer);
  std::string result{Tcl_DStringValue(&buffer), static_cast<std::size_t>(Tcl_DStringLength(&buffer))};
  Tcl_DStringFree(&buffer);
  return result;
}

}  // namespace

std::string from_tcl(const char* text) {
  return recoded(text, Tcl_UtfToExternalDString);
}

std::string to_tcl(std::string_view utf8) {
  return recoded(utf8, Tcl_ExternalToUtfDString);
}

Tcl_Obj* tcl_string(std::string_view utf8) {
  const auto text = to_tcl(utf8);
  return Tcl_NewStringObj(text.data(), static_cast<int>(text.size()));
}

Tcl_Obj* tcl_value(const nlohmann::ordered_json& json) {
  if (json.is_object()) {
    auto* dict = Tcl_NewDictObj();
    for (const auto& [key, value] : json.items())
      Tcl_DictObjPut(nullptr, dict, tcl_string(key), tcl_value(value));
    return dict;
  }
  if (json.is_array()) {
    auto* list = Tcl_NewListObj(0, nullptr);
    for (const auto& value : json) Tcl_ListObjAppendElement(nullptr, list, tcl_value(value));
    return list;
  }
  if (json.is_string()) return tcl_string(json.get_ref<const std::string&>());
  if (json.is_boolean()) return Tcl_NewBooleanObj(json.get<bool>());
  // A length stays a real, or `expr` would divide it as an integer.
  if (json.is_number_float()) return Tcl_NewDoubleObj(json.get<double>());
  if (json.is_number()) return Tcl_NewWideIntObj(json.get<Tcl_WideInt>());
  return Tcl_NewObj();
}

}  // namespace shapemark::draw
