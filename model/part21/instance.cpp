#include "model/part21/instance.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/part21/cursor.hpp"
#include "model/part21/file.hpp"

namespace shapemark::part21 {

Instance::Instance(const File& file, Id id, std::string_view body) : file_{&file}, id_{id}, body_{body} {
  try {
    Cursor cursor{body};
    complex_ = cursor.take('(');
    constexpr std::size_t usual_parameters = 8;
    std::vector<std::string_view> values;
    values.reserve(usual_parameters);
    do {
      auto& part = parts_.emplace_back(Part{cursor.take_keyword(), {}});
      if (part.type.empty()) cursor.fail_expecting("an entity type");
      values.clear();
      cursor.take_list(&values);
      part.parameters.reserve(values.size());
      for (const auto value : values) part.parameters.emplace_back(file, id, value);
    } while (complex_ && !cursor.take(')'));
    if (!cursor.take(';') && !cursor.at_end()) cursor.fail_expecting("\";\"");
  } catch (const SyntaxError& error) {
    fail(error.what());
  }
}

std::string_view Instance::type() const {
  return complex_ ? std::string_view{} : parts_.front().type;
}

bool Instance::is(std::string_view type) const {
  return std::ranges::find(parts_, type, &Part::type) != parts_.end();
}

std::size_t Instance::size() const {
  std::size_t count = 0;
  for (const auto& part : parts_) count += part.parameters.size();
  return count;
}

Parameter Instance::operator[](std::size_t position) const {
  auto left = position;
  for (const auto& part : parts_) {
    if (left < part.parameters.size()) return part.parameters[left];
    left -= part.parameters.size();
  }
  fail(fmt::format("{} has {} parameters, but needs at least {}", complex_ ? "it" : type(), size(),
                   position + 1));
}

Parameter Instance::attribute(std::string_view declared_in, std::size_t own, std::size_t inherited) const {
  if (!complex_) return (*this)[inherited + own];
  const auto part = std::ranges::find(parts_, declared_in, &Part::type);
  if (part == parts_.end()) fail(fmt::format("expected a {}", declared_in));
  if (own >= part->parameters.size()) {
    fail(fmt::format("its {} has {} parameters, but needs at least {}", declared_in, part->parameters.size(),
                     own + 1));
  }
  return part->parameters[own];
}

void Instance::fail(std::string_view cause) const {
  Parameter{*file_, id_, body_}.fail(cause);
}

}  // namespace shapemark::part21
