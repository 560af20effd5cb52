#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>

#include "model/standards/thread_tables.hpp"
#include "model/standards/threads.hpp"
#include "model/text/numbers.hpp"
#include "model/text/strings.hpp"

namespace shapemark {
namespace {

using threads::inch;

/// In mm. The threads of watches have 0.075.
constexpr double finest_pitch = 0.05;

/// What is left of a callout. Each `take` skips the spaces before its token, and takes nothing if it fails.
class Callout {
 public:
  explicit Callout(std::string_view text) : rest_{text} {}

  [[nodiscard]] bool at_end() const { return trim(rest_).empty(); }

  /// The word that was taken, as it is in `words`; or empty.
  std::string_view take_any(std::initializer_list<std::string_view> words) {
    const auto text = trim(rest_);
    for (const std::string_view word : words) {
      if (!equal_ignoring_case(text.substr(0, word.size()), word)) continue;
      rest_ = text.substr(word.size());
      return word;
    }
    return {};
  }

  bool take(std::initializer_list<std::string_view> words) { return !take_any(words).empty(); }
  bool take_times() { return take({"x", "×", "*"}); }
  bool take_dash() { return take({"-", "–", "−"}); }
  bool take_inch_mark() { return take({"\"", "″", "”", "''", "inch", "in"}); }

  std::optional<double> take_decimal() {
    const auto text = trim(rest_);
    std::size_t end = digits_end(text, 0);
    if (end < text.size() && (text[end] == '.' || text[end] == ',') && digits_end(text, end + 1) > end + 1) {
      end = digits_end(text, end + 1);
    }
    std::string written{text.substr(0, end)};
    std::ranges::replace(written, ',', '.');
    const auto number = parse_number(written);
    if (number) rest_ = text.substr(end);
    return number;
  }

  /// "1/4", "1 1/4", "1-1/4", "1¼", "1" or ".25".
  std::optional<double> take_inches() {
    if (const auto fraction = take_fraction()) return fraction;
    const auto whole = take_decimal();
    if (!whole) return std::nullopt;
    Callout after = *this;
    after.take_dash();
    const auto fraction = after.take_fraction();
    if (fraction) *this = after;
    return *whole + fraction.value_or(0);
  }

  /// One of `digits` and one of `letters`, as in "6H".
  std::string take_grade(std::string_view digits, std::string_view letters) {
    const auto text = trim(rest_);
    if (text.size() < 2 || digits.find(text[0]) == std::string_view::npos ||
        letters.find(text[1]) == std::string_view::npos) {
      return {};
    }
    rest_ = text.substr(2);
    return std::string{text.substr(0, 2)};
  }

 private:
  static std::size_t digits_end(std::string_view text, std::size_t start) {
    return std::min(text.find_first_not_of("0123456789", start), text.size());
  }

  std::optional<double> take_fraction() {
    constexpr auto eighths = std::to_array<std::string_view>({"⅛", "¼", "⅜", "½", "⅝", "¾", "⅞"});
    for (std::size_t i = 0; i < eighths.size(); ++i) {
      if (take({eighths.at(i)})) return static_cast<double>(i + 1) / 8;
    }
    Callout after = *this;
    const auto above = after.take_decimal();
    const auto below = above && after.take({"/", "⁄"}) ? after.take_decimal() : std::nullopt;
    if (!above || !below || *above >= *below) return std::nullopt;
    *this = after;
    return *above / *below;
  }

  std::string_view rest_;
};

template <class Test>
std::optional<ThreadSize> tabled_size(Test test) {
  const auto sizes = thread_sizes();
  const auto found = std::ranges::find_if(sizes, test);
  return found == sizes.end() ? std::nullopt : std::optional{*found};
}

bool is_metric(const ThreadSize& size) {
  return size.series == ThreadSeries::metric_coarse || size.series == ThreadSeries::metric_fine;
}

bool has_inch_depth(const ThreadSize& size) {
  return !is_metric(size) && size.series != ThreadSeries::g;
}

/// "6H", "5g6g" or "6H/6g".
std::string take_metric_class(Callout& text) {
  const auto take_one = [](Callout& from, std::string_view letters) {
    const std::string of_pitch = from.take_grade("3456789", letters);
    const std::string of_crest = of_pitch.empty() ? "" : from.take_grade("45678", of_pitch.substr(1));
    return of_crest == of_pitch ? of_pitch : of_pitch + of_crest;
  };
  std::string internal = take_one(text, "GH");
  if (internal.empty()) return take_one(text, "efgh");
  Callout after = text;
  const std::string external = after.take({"/"}) ? take_one(after, "efgh") : "";
  if (external.empty()) return internal;
  text = after;
  return internal + "/" + external;
}

/// After the "M".
std::optional<ThreadSize> take_metric_size(Callout& text) {
  constexpr double largest = 1000;
  const auto major = text.take_decimal();
  if (!major || *major > largest) return std::nullopt;
  std::optional<double> pitch;
  if (Callout after = text; after.take_times() || after.take_dash()) {
    if (Callout probe = after; take_metric_class(probe).empty()) pitch = after.take_decimal();
    if (pitch) text = after;
  }
  auto tabled = tabled_size([&](const ThreadSize& size) {
    return size.major == *major &&
           (pitch ? is_metric(size) && size.pitch == *pitch : size.series == ThreadSeries::metric_coarse);
  });
  if (tabled || !pitch) return tabled;
  // Much more than the coarse pitch is a length, as in the screw M6x20.
  if (*pitch < finest_pitch || *pitch > std::min({*major / 4, 0.4 + *major / 8, 8.})) return std::nullopt;
  return threads::metric_size(*major, *pitch);
}

/// What stands before the name of an inch series: "#4-40", "1/4-20", "1 1/4".
struct InchSize {
  double size{};
  bool numbered{};
  std::optional<double> per_inch;

  [[nodiscard]] bool has_pitch_of(const ThreadSize& other) const {
    return !per_inch || std::abs(other.pitch * *per_inch - inch) < 1e-6;
  }
};

std::optional<InchSize> take_inch_size(Callout& text) {
  constexpr double largest = 24;
  const bool numbered = text.take({"#", "no.", "no"});
  const auto size = text.take_inches();
  if (!size || *size > largest) return std::nullopt;
  text.take_inch_mark();
  InchSize taken{*size, numbered, {}};
  if (Callout after = text; after.take_dash() || after.take_times()) {
    taken.per_inch = after.take_inches();
    if (taken.per_inch) text = after;
  }
  return taken;
}

std::optional<ThreadSize> pipe_size(ThreadSeries series, const std::optional<InchSize>& written) {
  if (!written || written->numbered) return std::nullopt;
  const std::string name = threads::inch_fraction(written->size);
  return tabled_size([&](const ThreadSize& size) {
    return size.series == series && written->has_pitch_of(size) &&
           (series == ThreadSeries::g ? size.name == "G" + name : size.name.starts_with(name + "-"));
  });
}

/// `series` is "UNC", "UNS" or the like; or empty.
std::optional<ThreadSize> unified_size(const InchSize& written, std::string_view series) {
  const bool is_special = !series.empty() && series != "UNC" && series != "UNF";
  if (!written.per_inch && (series.empty() || is_special)) return std::nullopt;
  const auto of_diameter = [&](double inches) {
    return tabled_size([&](const ThreadSize& size) {
      // A drawing has .312 or .313 for 5/16.
      return (size.series == ThreadSeries::unc || size.series == ThreadSeries::unf) &&
             std::abs(size.major / inch - inches) < 6e-4 && written.has_pitch_of(size) &&
             (is_special || size.name.ends_with(series));
    });
  };
  const bool whole = written.size == std::floor(written.size);
  const double as_number = threads::numbered_diameter(written.size);
  auto tabled = written.numbered ? std::nullopt : of_diameter(written.size);
  if (!tabled && whole) tabled = of_diameter(as_number);
  if (tabled || !is_special || !written.per_inch || (written.numbered && !whole)) return tabled;
  constexpr double finest_of_large = 32;
  const bool numbered =
      written.numbered || (whole && *written.per_inch >= finest_of_large && written.size > 1);
  const double inches = numbered ? as_number : written.size;
  if (inches * *written.per_inch < 4 || inch / *written.per_inch < finest_pitch) return std::nullopt;
  return threads::special_unified_size(
      numbered ? "#" + format_number(written.size) : threads::inch_fraction(inches), inches,
      *written.per_inch, series);
}

std::optional<ThreadSize> take_thread_size(Callout& text) {
  if (text.take({"M"})) return take_metric_size(text);
  if (text.take({"G"})) return pipe_size(ThreadSeries::g, take_inch_size(text));
  if (text.take({"NPT"})) return pipe_size(ThreadSeries::npt, take_inch_size(text));
  const auto written = take_inch_size(text);
  if (!written) return std::nullopt;
  Callout after = text;
  after.take_dash();
  const auto series = after.take_any({"UNC", "UNF", "UNEF", "UNS", "UN", "NPT", "BSPP"});
  if (!series.empty()) text = after;
  if (series == "NPT") return pipe_size(ThreadSeries::npt, written);
  return series == "BSPP" ? pipe_size(ThreadSeries::g, written) : unified_size(*written, series);
}

std::string take_thread_class(Callout& text, const ThreadSize& size) {
  if (is_metric(size)) return take_metric_class(text);
  if (size.series == ThreadSeries::g) return std::string{text.take_any({"A", "B"})};
  return size.series == ThreadSeries::npt ? "" : upper_case(text.take_grade("123", "ABab"));
}

/// "↧ 12", "x 12", "depth 12 mm" or ".5 deep".
std::optional<Quantity> take_thread_depth(Callout& text, const ThreadSize& size) {
  Callout after = text;
  const bool announced = after.take({"↧", "↓", "▼", "depth", "deep", "dp"}) || after.take_times();
  const auto number = after.take_inches();
  constexpr double shallowest = 0.001;
  constexpr double deepest = 100'000;
  if (!number || *number < shallowest || *number > deepest) return std::nullopt;
  const bool in_inches = after.take_inch_mark() || (!after.take({"mm"}) && has_inch_depth(size));
  if (!after.take({"deep", "dp.", "dp", "tief"}) && !announced) return std::nullopt;
  text = after;
  return Quantity{*number, in_inches ? "in" : "mm"};
}

/// The class, the hand or the depth, whichever comes next and is not yet known.
bool take_thread_detail(Callout& text, Thread& thread) {
  if (!text.take_dash()) text.take({","});
  if (text.take({"LH", "left hand", "left-hand"})) {
    thread.left_hand = true;
    return true;
  }
  if (text.take({"RH", "through", "thru all", "thru"})) return true;
  if (thread.tolerance_class.empty()) {
    thread.tolerance_class = take_thread_class(text, thread.size);
    if (!thread.tolerance_class.empty()) return true;
  }
  if (thread.depth) return false;
  thread.depth = take_thread_depth(text, thread.size);
  return thread.depth.has_value();
}

}  // namespace

std::optional<Thread> parse_thread(std::string_view text) {
  constexpr std::size_t longest = 80;
  if (text.size() > longest) return std::nullopt;
  Callout callout{text};
  auto size = take_thread_size(callout);
  if (!size) return std::nullopt;
  Thread thread{std::move(*size), {}, false, {}};
  while (!callout.at_end()) {
    if (!take_thread_detail(callout, thread)) return std::nullopt;
  }
  return thread;
}

std::string to_string(const Thread& thread) {
  std::string text = thread.size.name;
  if (!thread.tolerance_class.empty()) {
    text.append(thread.size.series == ThreadSeries::g ? " " : "-").append(thread.tolerance_class);
  }
  if (thread.left_hand) text += "-LH";
  if (thread.depth) {
    text.append(" ↧ ").append(format_number(thread.depth->value));
    if (thread.depth->unit != (has_inch_depth(thread.size) ? "in" : "mm"))
      text.append(" ").append(thread.depth->unit);
  }
  return text;
}

}  // namespace shapemark
