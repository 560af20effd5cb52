#include "plugin/shapes/direct/body.hpp"

#include <algorithm>
#include <unordered_set>

#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Solid.hxx>

#include "plugin/shapes/direct/shell.hpp"
#include "plugin/shapes/direct/soundness.hpp"
#include "plugin/shapes/guard.hpp"

namespace shapemark::direct {
namespace {

/// Threads do not pay for a shell with fewer faces.
constexpr std::size_t least_faces_for_threads = 64;

/// Those of a solid begin with the outer one.
std::vector<part21::Instance> shells_of(const part21::Instance& entity) {
  std::vector<part21::Instance> shells;
  if (entity.type() == "SHELL_BASED_SURFACE_MODEL") {
    for (const auto& member : entity[1].list()) shells.push_back(member.follow());
    return shells;
  }
  const bool has_voids = entity.type() == "BREP_WITH_VOIDS";
  if (!has_voids && entity.type() != "MANIFOLD_SOLID_BREP") throw Unsuited{entity.parts().front().type};
  shells.push_back(entity[1].follow());
  if (!has_voids) return shells;
  for (const auto& member : entity[2].list())
    shells.push_back(follow_to(member, "ORIENTED_CLOSED_SHELL")[2].follow());
  return shells;
}

void build_into(BuiltBody& body, const part21::Instance& entity, const GeometryReader& reader, Order order,
                unsigned threads) {
  const bool is_solid = entity.type() != "SHELL_BASED_SURFACE_MODEL";
  const BRep_Builder builder;
  TopoDS_Solid solid;
  TopoDS_Compound sheets;
  builder.MakeSolid(solid);
  builder.MakeCompound(sheets);
  TopoDS_Shape whole = is_solid ? TopoDS_Shape{solid} : sheets;
  const auto shells = shells_of(entity);
  std::unordered_set<part21::Id> vertices;
  for (const auto& listed : shells) {
    const unsigned used = listed[1].references().size() < least_faces_for_threads ? 1 : threads;
    const Boundary boundary = read_boundary(listed, reader, order, used);
    const auto is_known = [&](const Boundary::Vertex& vertex) { return !vertices.insert(vertex.id).second; };
    const bool must_be_apart = shells.size() > 1 && (is_solid || order == Order::of_all);
    if (must_be_apart && std::ranges::any_of(boundary.vertices, is_known))
      throw Unsuited{"a shell that touches another"};
    const auto shell = build_shell(boundary, order, used, body);
    require_sound_shell(shell, is_solid);
    builder.Add(whole, is_solid && whole.NbChildren() > 0 ? as_void(shell) : shell);
  }
  if (whole.NbChildren() == 0) throw Unsuited{"an empty surface model"};
  if (is_solid) {
    require_sound_solid(whole);
    body.entities.emplace_back(whole, entity.id());
  }
  body.shape = !is_solid && shells.size() == 1 ? TopoDS_Iterator{whole}.Value() : whole;
}

}  // namespace

BuiltBody build_body(const part21::File& file, const step::Body& body, Order order, unsigned threads) {
  BuiltBody built;
  try {
    guarded("building", [&] {
      build_into(built, file.at(body.id), GeometryReader{file, body.context}, order, threads);
    });
  } catch (const Error& error) {
    return {.why_not = error.what()};
  }
  return built;
}

}  // namespace shapemark::direct
