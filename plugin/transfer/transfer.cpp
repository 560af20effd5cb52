#include "plugin/transfer/transfer.hpp"

#include <atomic>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <IGESControl_Controller.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Message_Printer.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <UnitsMethods.hxx>

#include <shapemark/hosting.hpp>

#include "plugin/shapes/guard.hpp"

namespace shapemark {
namespace {

struct Setting {
  const char* name;
  const char* value;
};

/// No file has this name, so that the kernel heals shapes in its built-in way whatever the environment says.
constexpr auto no_resources = "ShapemarkNone";

const std::vector<Setting> shared_settings{
    {"xstep.cascade.unit", "MM"},          {"read.precision.mode", "File"},
    {"read.precision.val", "1.e-03"},      {"read.maxprecision.mode", "Preferred"},
    {"read.maxprecision.val", "1."},       {"read.encoderegularity.angle", "0.01"},
    {"read.stdsameparameter.mode", "Off"}, {"read.surfacecurve.mode", "Default"},
    {"write.precision.mode", "Average"},   {"write.surfacecurve.mode", "On"}};

const std::vector<Setting> step_settings{{"step.angleunit.mode", "File"},
                                         {"read.step.all.shapes", "Off"},
                                         {"read.step.assembly.level", "all"},
                                         {"read.step.codepage", "UTF8"},
                                         {"read.step.constructivegeom.relationship", "OFF"},
                                         {"read.step.ideas", "Off"},
                                         {"read.step.nonmanifold", "Off"},
                                         {"read.step.product.context", "all"},
                                         {"read.step.product.mode", "ON"},
                                         {"read.step.resource.name", no_resources},
                                         {"read.step.root.transformation", "ON"},
                                         {"read.step.sequence", "FromSTEP"},
                                         {"read.step.shape.aspect", "ON"},
                                         {"read.step.shape.relationship", "ON"},
                                         {"read.step.shape.repr", "All"},
                                         {"read.step.tessellated", "Off"},
                                         {"write.step.assembly", "Off"},
                                         {"write.step.nonmanifold", "Off"},
                                         {"write.step.resource.name", no_resources},
                                         {"write.step.schema", "AP214IS"},
                                         {"write.step.sequence", "ToSTEP"},
                                         {"write.step.tessellated", "Off"},
                                         {"write.step.unit", "MM"},
                                         {"write.step.vertex.mode", "One Compound"},
                                         {"write.stepcaf.subshapes.name", "On"}};

const std::vector<Setting> iges_settings{
    {"read.iges.bspline.approxd1.mode", "Off"}, {"read.iges.bspline.continuity", "1"},
    {"read.iges.faulty.entities", "Off"},       {"read.iges.onlyvisible", "Off"},
    {"read.iges.resource.name", no_resources},  {"read.iges.sequence", "FromIGES"}};

class PinnedSettings {
 public:
  explicit PinnedSettings(TransferFormat format) {
    if (format == TransferFormat::native) return;
    // A setting exists once its controller does.
    if (format == TransferFormat::step)
      STEPCAFControl_Controller::Init();
    else
      IGESControl_Controller::Init();
    pin(shared_settings);
    pin(format == TransferFormat::step ? step_settings : iges_settings);
    UnitsMethods::SetCasCadeLengthUnit(1.0, UnitsMethods_LengthUnit_Millimeter);
  }
  PinnedSettings(const PinnedSettings&) = delete;
  PinnedSettings& operator=(const PinnedSettings&) = delete;
  ~PinnedSettings() {
    for (const auto& [name, value] : hosts_) Interface_Static::SetCVal(name, value.c_str());
    UnitsMethods::SetCasCadeLengthUnit(host_unit_, UnitsMethods_LengthUnit_Millimeter);
  }

 private:
  void pin(std::span<const Setting> settings) {
    for (const auto& [name, value] : settings) {
      if (!Interface_Static::IsPresent(name)) continue;
      hosts_.emplace_back(name, Interface_Static::CVal(name));
      Interface_Static::SetCVal(name, value);
    }
  }

  std::vector<std::pair<const char*, std::string>> hosts_;
  double host_unit_{UnitsMethods::GetCasCadeLengthUnit()};
};

thread_local bool is_transferring = false;

/// Stands in for one of the host's printers, and passes it the messages of the host's threads.
class StandInPrinter final : public Message_Printer {
 public:
  StandInPrinter() { SetTraceLevel(Message_Trace); }
  void stand_in_for(const Message_Printer* printer) { printer_ = printer; }

 private:
  void send(const TCollection_AsciiString& text, const Message_Gravity gravity) const override {
    if (const auto* printer = printer_.load(); printer != nullptr && !is_transferring)
      printer->Send(text, gravity);
  }

  std::atomic<const Message_Printer*> printer_{};
};

/// The kernel's list of printers has no lock, and another thread may be going through it. So the list keeps
/// its shape, entries are only swapped, and the stand-ins are never destroyed.
class DroppedMessages {
 public:
  DroppedMessages() {
    if (is_outermost_) {
      static auto& stand_ins = *new std::vector<Handle(StandInPrinter)>;
      for (auto& entry : Message::DefaultMessenger()->ChangePrinters()) {
        if (stand_ins.size() == swaps_.size()) stand_ins.emplace_back(new StandInPrinter);
        const auto& stand_in = stand_ins[swaps_.size()];
        stand_in->stand_in_for(entry.get());
        swaps_.push_back({entry, Handle(Message_Printer){stand_in.get()}});
        entry = stand_in.get();
      }
    }
    is_transferring = true;
  }
  DroppedMessages(const DroppedMessages&) = delete;
  DroppedMessages& operator=(const DroppedMessages&) = delete;
  ~DroppedMessages() {
    is_transferring = !is_outermost_;
    for (auto& entry : Message::DefaultMessenger()->ChangePrinters()) {
      for (auto& swap : swaps_)
        if (entry == swap.stand_in) entry = Handle(Message_Printer){swap.host};
    }
  }

 private:
  struct Swap {
    Handle(Message_Printer) host;
    Handle(Message_Printer) stand_in;
  };

  bool is_outermost_{!is_transferring};
  std::vector<Swap> swaps_;
};

}  // namespace

void transferring(TransferFormat format, std::string_view doing, const std::function<void()>& work) {
  const auto lock = lock_transfers();
  const DroppedMessages silence;
  // A crash leaves `guarded` without unwinding, so what must be undone lives outside it.
  std::optional<PinnedSettings> settings;
  guarded(doing, [&] {
    settings.emplace(format);
    work();
  });
}

}  // namespace shapemark
