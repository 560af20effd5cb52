#include "geometry/recognize/families.hpp"

namespace shapemark::recognition {
namespace {

struct Family {
  void (*find)(Workpiece&);
  bool in_a_block{};  ///< It is among `Rules::of_a_block`.
};

/// The surer a rule is, the earlier it takes its faces.
constexpr auto families = std::to_array<Family>({{find_bends},
                                                 {find_threads},
                                                 {find_engravings},
                                                 {find_grooves, true},
                                                 {find_v_grooves},
                                                 {find_path_grooves},
                                                 {find_undercut_slots},
                                                 {find_holes, true},
                                                 {find_flats},
                                                 {find_diameters},
                                                 {find_ribs},
                                                 {find_rim_steps},
                                                 {find_bosses, true},
                                                 {find_broken_blocks},
                                                 {find_clear_cuts, true},
                                                 {find_enclosures, true},
                                                 {find_crossed_cuts, true},
                                                 {find_windows},
                                                 {find_ledges, true},
                                                 {find_cuts_on_shared_floors, true},
                                                 {find_recesses},
                                                 {find_closed_hollows},
                                                 {find_shaped_slots},
                                                 {find_cut_outs},
                                                 {find_pads},
                                                 {find_run_out_ribs},
                                                 {find_posts},
                                                 {find_fillets, true},
                                                 {find_chamfers, true}});

}  // namespace

void find_features(Workpiece& piece) {
  for (const Family& family : families) {
    if (family.in_a_block || piece.goes_by_form()) family.find(piece);
  }
}

}  // namespace shapemark::recognition
