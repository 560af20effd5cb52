#include "geometry/surface/fitting.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include <Bnd_Box.hxx>
#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <ElCLib.hxx>
#include <Precision.hxx>
#include <gp_Pnt2d.hxx>

namespace shapemark {
namespace {

constexpr double flat_normal_spread = 2e-3;    // radians
constexpr double curved_normal_spread = 2e-2;  // radians
constexpr std::size_t fewest_samples = 8;
constexpr int refinement_steps = 4;
/// A first guess that is this many tolerances off is a free form, and not worth refining.
constexpr double hopeless_misfit = 30;
/// An arc whose radius is this many times its extent cannot be told from other shallow curves.
constexpr double greatest_relative_radius = 200;

Eigen::Vector3d to_eigen(const gp_XYZ& v) {
  return {v.X(), v.Y(), v.Z()};
}

gp_XYZ from_eigen(const Eigen::Vector3d& v) {
  return {v.x(), v.y(), v.z()};
}

gp_XYZ least_direction(const Eigen::Matrix3d& moments) {
  return from_eigen(Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>{moments}.eigenvectors().col(0));
}

struct Cloud {
  std::span<const gp_Pnt> points;
  gp_XYZ centre;
  double extent{};
  double tolerance{};

  explicit Cloud(std::span<const gp_Pnt> all) : points{all} {
    Bnd_Box box;
    for (const gp_Pnt& point : points) {
      box.Add(point);
      centre += point.XYZ() / static_cast<double>(points.size());
    }
    extent = std::sqrt(box.SquareExtent());
    tolerance = std::min(greatest_fit_distance, greatest_fit_fraction * extent);
  }

  template <typename Form>
  [[nodiscard]] bool lies_on(const Form& form) const {
    return std::ranges::all_of(points, [&](const gp_Pnt& p) { return form.Distance(p) <= tolerance; });
  }
};

struct PlanarCircle {
  gp_XY centre;
  double radius{};
};

gp_XY mean_of(const std::vector<gp_XY>& points) {
  gp_XY mean;
  for (const gp_XY& point : points) mean += point / static_cast<double>(points.size());
  return mean;
}

/// The algebraic fit, which is linear and exact for exact data.
PlanarCircle fit_planar_circle(const std::vector<gp_XY>& points) {
  const gp_XY mean = mean_of(points);
  Eigen::Matrix3d normal = Eigen::Matrix3d::Zero();
  Eigen::Vector3d right = Eigen::Vector3d::Zero();
  for (const gp_XY& point : points) {
    const gp_XY p = point - mean;
    const Eigen::Vector3d row{2 * p.X(), 2 * p.Y(), 1};
    normal += row * row.transpose();
    right += row * p.SquareModulus();
  }
  const Eigen::Vector3d x = normal.ldlt().solve(right);
  const gp_XY centre{x[0], x[1]};
  return {mean + centre, std::sqrt(std::max(0.0, x[2] + centre.SquareModulus()))};
}

enum class Meridian { parallel, slanted, round };

/// A surface of revolution about a given axis, and how far each point is from it.
struct Revolution {
  SurfaceForm form;
  std::vector<double> misfits;

  [[nodiscard]] double worst() const {
    double worst = 0;
    for (const double misfit : misfits) {
      if (!std::isfinite(misfit)) return Precision::Infinite();
      worst = std::max(worst, std::abs(misfit));
    }
    return worst;
  }
};

Revolution straight_revolution(const gp_Ax1& axis, const std::vector<gp_XY>& section, bool slanted) {
  const gp_XY mean = mean_of(section);
  double rise = 0;
  double run = 0;
  for (const gp_XY& p : section) {
    rise += (p.X() - mean.X()) * (p.Y() - mean.Y());
    run += (p.Y() - mean.Y()) * (p.Y() - mean.Y());
  }
  const double angle = slanted ? std::atan2(rise, run) : 0;
  Revolution result;
  for (const gp_XY& p : section)
    result.misfits.push_back((p - mean).Dot({std::cos(angle), -std::sin(angle)}));
  const gp_Ax3 frame{axis.Location().XYZ() + mean.Y() * axis.Direction().XYZ(), axis.Direction()};
  if (!slanted) {
    result.form = gp_Cylinder{frame, mean.X()};
  } else if (std::abs(angle) > Precision::Angular() && std::abs(angle) < M_PI_2 - flat_normal_spread) {
    result.form = gp_Cone{frame, angle, mean.X()};
  }
  return result;
}

Revolution round_revolution(const gp_Ax1& axis, const std::vector<gp_XY>& section, const Cloud& cloud) {
  const auto [centre, radius] = fit_planar_circle(section);
  Revolution result;
  for (const gp_XY& p : section) result.misfits.push_back((p - centre).Modulus() - radius);
  if (!(radius < greatest_relative_radius * cloud.extent)) return result;
  const gp_Ax3 frame{axis.Location().XYZ() + centre.Y() * axis.Direction().XYZ(), axis.Direction()};
  if (std::abs(centre.X()) <= cloud.tolerance) {
    result.form = gp_Sphere{frame, radius};
  } else if (centre.X() > 0) {
    result.form = gp_Torus{frame, centre.X(), radius};
  }
  return result;
}

Revolution revolution_about(const gp_Ax1& axis, const Cloud& cloud, Meridian meridian) {
  std::vector<gp_XY> section;
  for (const gp_Pnt& point : cloud.points) {
    const gp_XYZ offset = point.XYZ() - axis.Location().XYZ();
    section.emplace_back(offset.CrossMagnitude(axis.Direction().XYZ()), offset.Dot(axis.Direction().XYZ()));
  }
  if (meridian == Meridian::round) return round_revolution(axis, section, cloud);
  return straight_revolution(axis, section, meridian == Meridian::slanted);
}

/// The line that all normals meet. In Plücker coordinates that is a linear condition.
gp_Ax1 axis_through_normals(std::span<const SurfacePoint> samples, const Cloud& cloud) {
  constexpr double damping = 1e-10;
  Eigen::Matrix3d moments = Eigen::Matrix3d::Zero();
  Eigen::Matrix3d mixed = Eigen::Matrix3d::Zero();
  Eigen::Matrix3d normals = damping * Eigen::Matrix3d::Identity();
  for (const auto& [point, direction] : samples) {
    const Eigen::Vector3d normal = to_eigen(direction.XYZ());
    const Eigen::Vector3d moment = to_eigen((point.XYZ() - cloud.centre).Crossed(direction.XYZ()));
    moments += moment * moment.transpose();
    mixed += normal * moment.transpose();
    normals += normal * normal.transpose();
  }
  const Eigen::Matrix3d best_moment = -normals.ldlt().solve(mixed);
  const gp_XYZ direction = least_direction(moments + mixed.transpose() * best_moment);
  return {cloud.centre + direction.Crossed(from_eigen(best_moment * to_eigen(direction))), direction};
}

/// The axis shifted and tilted sideways, by lengths in mm.
gp_Ax1 nudged(const gp_Ax1& axis, const Eigen::Vector4d& by, double extent) {
  const gp_Ax2 frame{axis.Location(), axis.Direction()};
  const gp_XYZ x = frame.XDirection().XYZ();
  const gp_XYZ y = frame.YDirection().XYZ();
  return {axis.Location().XYZ() + by[0] * x + by[1] * y,
          axis.Direction().XYZ() + (by[2] * x + by[3] * y) / extent};
}

/// One Gauss-Newton step. The points of an approximated surface are much truer than its normals.
gp_Ax1 improved_axis(const gp_Ax1& axis, const Revolution& fit, const Cloud& cloud, Meridian meridian) {
  const double step = 1e-6 * cloud.extent;
  std::vector<Eigen::Vector4d> slopes(fit.misfits.size());
  for (int k = 0; k < 4; ++k) {
    const Revolution moved =
        revolution_about(nudged(axis, step * Eigen::Vector4d::Unit(k), cloud.extent), cloud, meridian);
    for (std::size_t i = 0; i < slopes.size(); ++i) slopes[i][k] = (moved.misfits[i] - fit.misfits[i]) / step;
  }
  Eigen::Matrix4d normal = 1e-10 * Eigen::Matrix4d::Identity();
  Eigen::Vector4d right = Eigen::Vector4d::Zero();
  for (std::size_t i = 0; i < slopes.size(); ++i) {
    normal += slopes[i] * slopes[i].transpose();
    right -= slopes[i] * fit.misfits[i];
  }
  const Eigen::Vector4d change = normal.ldlt().solve(right);
  return change.allFinite() ? nudged(axis, change, cloud.extent) : axis;
}

SurfaceForm fit_revolution(gp_Ax1 axis, const Cloud& cloud, Meridian meridian) {
  Revolution fit = revolution_about(axis, cloud, meridian);
  if (fit.worst() > hopeless_misfit * cloud.tolerance) return {};
  for (int step = 0; step < refinement_steps && fit.worst() > Precision::Confusion(); ++step) {
    axis = improved_axis(axis, fit, cloud, meridian);
    Revolution next = revolution_about(axis, cloud, meridian);
    if (next.worst() >= fit.worst()) break;
    fit = std::move(next);
  }
  return fit.worst() <= cloud.tolerance ? fit.form : SurfaceForm{};
}

bool normals_agree(const SurfaceForm& form, std::span<const SurfacePoint> samples, double spread) {
  return std::ranges::all_of(samples, [&](const SurfacePoint& sample) {
    const auto normal = natural_normal(form, sample.point);
    return normal && normal->IsParallel(sample.normal, spread);
  });
}

std::optional<gp_Dir> direction_of(const gp_XYZ& v) {
  if (v.Modulus() < Precision::Confusion()) return std::nullopt;
  return gp_Dir{v};
}

std::optional<gp_Dir> away_from(const gp_Ax1& axis, const gp_Pnt& point) {
  const gp_XYZ offset = point.XYZ() - axis.Location().XYZ();
  return direction_of(offset - offset.Dot(axis.Direction().XYZ()) * axis.Direction().XYZ());
}

}  // namespace

std::optional<gp_Dir> natural_normal(const SurfaceForm& form, const gp_Pnt& point) {
  if (const auto* plane = std::get_if<gp_Pln>(&form)) return plane->Axis().Direction();
  if (const auto* cylinder = std::get_if<gp_Cylinder>(&form)) return away_from(cylinder->Axis(), point);
  if (const auto* sphere = std::get_if<gp_Sphere>(&form)) {
    return direction_of(point.XYZ() - sphere->Location().XYZ());
  }
  if (const auto* cone = std::get_if<gp_Cone>(&form)) {
    const auto radial = away_from(cone->Axis(), point);
    if (!radial) return std::nullopt;
    const gp_XYZ axis = cone->Axis().Direction().XYZ();
    const double opening = std::copysign(1.0, (point.XYZ() - cone->Apex().XYZ()).Dot(axis));
    const double angle = std::abs(cone->SemiAngle());
    return gp_Dir{std::cos(angle) * radial->XYZ() - opening * std::sin(angle) * axis};
  }
  if (const auto* torus = std::get_if<gp_Torus>(&form)) {
    const auto radial = away_from(torus->Axis(), point);
    if (!radial) return std::nullopt;
    return direction_of(point.XYZ() - torus->Location().XYZ() - torus->MajorRadius() * radial->XYZ());
  }
  return std::nullopt;
}

SurfaceForm fit_surface(std::span<const SurfacePoint> samples) {
  if (samples.size() < fewest_samples) return {};
  std::vector<gp_Pnt> points;
  gp_XYZ normal_sum;
  for (const auto& [point, normal] : samples) {
    points.push_back(point);
    normal_sum += normal.XYZ();
  }
  const Cloud cloud{points};
  if (cloud.extent < Precision::Confusion()) return {};
  if (const auto normal = direction_of(normal_sum)) {
    const gp_Pln plane{cloud.centre, *normal};
    if (cloud.lies_on(plane) && normals_agree(plane, samples, flat_normal_spread)) return plane;
  }
  const gp_Ax1 axis = axis_through_normals(samples, cloud);
  if (axis.Location().Distance(cloud.centre) > greatest_relative_radius * cloud.extent) return {};
  for (const Meridian meridian : {Meridian::parallel, Meridian::slanted, Meridian::round}) {
    const SurfaceForm form = fit_revolution(axis, cloud, meridian);
    const double spread = meridian == Meridian::parallel ? curved_normal_spread / 2 : curved_normal_spread;
    if (normals_agree(form, samples, spread)) return form;
  }
  return {};
}

CurveForm fit_curve(std::span<const gp_Pnt> points) {
  if (points.size() < fewest_samples) return {};
  const Cloud cloud{points};
  if (const auto chord = direction_of(points.back().XYZ() - points.front().XYZ())) {
    const gp_Lin line{points.front(), *chord};
    if (cloud.lies_on(line)) return line;
  }
  gp_XYZ turning;
  for (std::size_t i = 0; i < points.size(); ++i) {
    turning += (points[i].XYZ() - cloud.centre).Crossed(points[(i + 1) % points.size()].XYZ() - cloud.centre);
  }
  if (turning.Modulus() < Precision::SquareConfusion()) return {};
  gp_Ax2 frame{cloud.centre, turning};
  std::vector<gp_XY> flat;
  for (const gp_Pnt& point : points) {
    const gp_XYZ offset = point.XYZ() - cloud.centre;
    flat.emplace_back(offset.Dot(frame.XDirection().XYZ()), offset.Dot(frame.YDirection().XYZ()));
  }
  const auto [centre, radius] = fit_planar_circle(flat);
  if (!(radius < greatest_relative_radius * cloud.extent)) return {};
  frame.SetLocation(ElCLib::To3d(frame, gp_Pnt2d{centre}));
  const gp_Circ circle{frame, radius};
  if (cloud.lies_on(circle)) return circle;
  return {};
}

std::optional<gp_Dir> outward_normal(const AnalyticSurface& surface, const gp_Pnt& point) {
  auto normal = natural_normal(surface.form, point);
  if (normal && surface.concave) normal->Reverse();
  return normal;
}

}  // namespace shapemark
