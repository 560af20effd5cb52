#pragma once

#include <string_view>

#include <nlohmann/json.hpp>

#include "model/json/layout.hpp"
#include "model/json/rows.hpp"

namespace shapemark::json {

using nlohmann::ordered_json;

/// A whole number is written without a point.
[[nodiscard]] ordered_json number_json(double number);

/// The shortest form that reads back as `value` where bare numbers take `usual_unit`.
[[nodiscard]] ordered_json value_json(const Value& value, std::string_view usual_unit);
/// The form with keys, which every value has.
[[nodiscard]] ordered_json value_object(const Value& value, std::string_view usual_unit);

/// The writing side of `layout`. With a language, texts are shown in it and their other languages left out.
class RecordWriter {
 public:
  explicit RecordWriter(std::string_view language) : language_{language} {}

  template <class Member>
  void operator()(std::string_view key, const Member& member) {
    set(key, write(member));
  }
  void operator()(std::string_view key, const Text& text);
  template <class Member>
  void if_set(std::string_view key, const Member& member) {
    if (member != Member{}) (*this)(key, member);
  }

  void units(std::string_view key, const std::vector<std::string>& units) { (*this)(key, units); }
  void memberships(const std::vector<ClassificationAssociation>& classes);
  void occurrence(const OccurrencePath& path);

  /// `key` must be new.
  void set(std::string_view key, ordered_json value);
  [[nodiscard]] ordered_json take() { return std::move(object_); }

  template <class Member>
  [[nodiscard]] ordered_json write(const Member& member) const {
    if constexpr (std::is_same_v<Member, std::string> || std::is_same_v<Member, bool>) {
      return member;
    } else if constexpr (std::is_same_v<Member, std::monostate>) {
      return nullptr;
    } else if constexpr (std::is_same_v<Member, Value>) {
      return value_json(member, {});
    } else if constexpr (requires { member.has_value(); }) {
      return member ? write(*member) : nullptr;
    } else if constexpr (requires { member.valueless_by_exception(); }) {
      return std::visit([&](const auto& held) { return write(held); }, member);
    } else if constexpr (std::ranges::range<Member>) {
      auto array = ordered_json::array();
      for (const auto& element : member) array.push_back(write(element));
      return array;
    } else {
      if constexpr (std::is_same_v<Member, SpecificItemClassification>) {
        if (member.description == Text{}) return member.name;
      }
      RecordWriter writer{language_};
      layout(writer, member);
      return writer.take();
    }
  }

 private:
  std::string_view language_;
  ordered_json object_ = ordered_json::object();
};

}  // namespace shapemark::json
