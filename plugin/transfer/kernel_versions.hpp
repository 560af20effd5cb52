#pragma once

#include <Message_ProgressRange.hxx>
#include <Standard_Version.hxx>

/// All that differs between the versions of Open CASCADE for plugin/. The templates keep their heavy headers
/// out of this one, and compile only the branch that the version has.
namespace shapemark::kernel_versions {

/// `Reader` with the parameters that BinLDrivers_DocumentRetrievalDriver::ReadSubTree has after its filter.
template <template <class...> class Reader>
#if OCC_VERSION_HEX >= 0x070900
using WithSubTreeParameters = Reader<const bool&, bool, const Message_ProgressRange&>;
#else
using WithSubTreeParameters = Reader<const bool&, const Message_ProgressRange&>;
#endif

/// STEPConstruct_Styles::CreateMDGPR.
void make_presentation(auto& styles, const auto& context, auto& presentation, [[maybe_unused]] auto model) {
  if constexpr (requires { styles.CreateMDGPR(context, presentation); })
    styles.CreateMDGPR(context, presentation);
  else
    styles.CreateMDGPR(context, presentation, model);
}

/// STEPConstruct_Styles::MakeColorPSA, for the surfaces of a component.
auto make_component_style(auto& styles, const auto& item, const auto& colour, double transparency) {
#if OCC_VERSION_MAJOR >= 8
  // AP214 allows no rendering properties here, and earlier versions leave them out of an opaque style too.
  if (transparency == 0) return styles.MakeColorPSA(item, colour, {}, {}, true);
  return styles.MakeColorPSA(item, colour, {}, {colour, transparency}, true);
#else
  return styles.MakeColorPSA(item, colour, {}, colour, transparency, true);
#endif
}

/// Keeps a STEP writer's actor from rebuilding shapes. Before 7.9 a resource file decides that instead.
void leave_shapes_unprocessed([[maybe_unused]] auto& actor) {
  if constexpr (requires { actor.SetShapeProcessFlags({}); }) actor.SetShapeProcessFlags({});
}

}  // namespace shapemark::kernel_versions
