// Numbers in vector lanes, compiled once for each instruction set. Include this after
// <hwy/foreach_target.h>, and write kernels in scree::HWY_NAMESPACE or a namespace inside it.
//
// Every operation here is exactly rounded and acts on each lane alone, so that all instruction sets
// give the same bits. There is no sum across lanes, for its rounding would depend on their number.
#if defined(SCREE_NUMERICS_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SCREE_NUMERICS_LANES_INL
#undef SCREE_NUMERICS_LANES_INL
#else
#define SCREE_NUMERICS_LANES_INL
#endif

#include <hwy/highway.h>

#include <cstddef>

HWY_BEFORE_NAMESPACE();
namespace scree::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using LaneTag = hn::CappedTag<double, HWY_TARGET == HWY_EMU128 ? 1 : 8>;
using Mask = hn::Mask<LaneTag>;  // combine with hn::And, hn::Or and hn::Not
inline constexpr auto lane_count = static_cast<std::ptrdiff_t>(hn::MaxLanes(LaneTag{}));

// A double converts to the same value in every lane, so that `0.5 * (a + b)` means what it says.
struct Lanes {
  hn::Vec<LaneTag> raw;

  HWY_INLINE Lanes(hn::Vec<LaneTag> lanes) : raw(lanes) {}
  HWY_INLINE Lanes(double value = 0) : raw(hn::Set(LaneTag{}, value)) {}
};

// Neither needs an aligned address.
HWY_INLINE Lanes load(const double* from) { return hn::LoadU(LaneTag{}, from); }
HWY_INLINE void store(Lanes value, double* to) { hn::StoreU(value.raw, LaneTag{}, to); }

HWY_INLINE Lanes operator+(Lanes a, Lanes b) { return hn::Add(a.raw, b.raw); }
HWY_INLINE Lanes operator-(Lanes a, Lanes b) { return hn::Sub(a.raw, b.raw); }
HWY_INLINE Lanes operator*(Lanes a, Lanes b) { return hn::Mul(a.raw, b.raw); }
HWY_INLINE Lanes operator/(Lanes a, Lanes b) { return hn::Div(a.raw, b.raw); }
HWY_INLINE Lanes operator-(Lanes a) { return hn::Neg(a.raw); }

HWY_INLINE Mask operator<(Lanes a, Lanes b) { return hn::Lt(a.raw, b.raw); }
HWY_INLINE Mask operator>(Lanes a, Lanes b) { return hn::Gt(a.raw, b.raw); }
HWY_INLINE Mask operator<=(Lanes a, Lanes b) { return hn::Le(a.raw, b.raw); }
HWY_INLINE Mask operator>=(Lanes a, Lanes b) { return hn::Ge(a.raw, b.raw); }
HWY_INLINE Mask operator==(Lanes a, Lanes b) { return hn::Eq(a.raw, b.raw); }

HWY_INLINE Lanes select(Mask where, Lanes yes, Lanes no) {
  return hn::IfThenElse(where, yes.raw, no.raw);
}
// As select with a 0, in one instruction.
HWY_INLINE Lanes zero_unless(Mask keep, Lanes a) { return hn::IfThenElseZero(keep, a.raw); }
HWY_INLINE Lanes zero_where(Mask drop, Lanes a) { return hn::IfThenZeroElse(drop, a.raw); }
HWY_INLINE bool any(Mask mask) { return !hn::AllFalse(LaneTag{}, mask); }
HWY_INLINE bool all(Mask mask) { return hn::AllTrue(LaneTag{}, mask); }

// The first `count` lanes, for the last vector of a row. `count` >= 0 may exceed their number.
HWY_INLINE Mask first_lanes(std::ptrdiff_t count) {
  return hn::FirstN(LaneTag{}, static_cast<std::size_t>(count < lane_count ? count : lane_count));
}

// Both give `b` if either is NaN or both are zeros. Only x86 does so in one instruction.
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_SSSE3
HWY_INLINE Lanes min(Lanes a, Lanes b) { return hn::Min(a.raw, b.raw); }
HWY_INLINE Lanes max(Lanes a, Lanes b) { return hn::Max(a.raw, b.raw); }
#else
HWY_INLINE Lanes min(Lanes a, Lanes b) { return select(a < b, a, b); }
HWY_INLINE Lanes max(Lanes a, Lanes b) { return select(a > b, a, b); }
#endif

HWY_INLINE Lanes clamp(Lanes a, Lanes least, Lanes most) { return min(most, max(least, a)); }
HWY_INLINE Lanes abs(Lanes a) { return hn::Abs(a.raw); }
HWY_INLINE Lanes sqrt(Lanes a) { return hn::Sqrt(a.raw); }
HWY_INLINE Lanes square(Lanes a) { return a * a; }
HWY_INLINE Lanes copysign(Lanes size, Lanes sign) { return hn::CopySign(size.raw, sign.raw); }

HWY_INLINE double first_lane(Lanes a) { return hn::GetLane(a.raw); }
HWY_INLINE double greatest_lane(Lanes a) { return hn::GetLane(hn::MaxOfLanes(LaneTag{}, a.raw)); }
HWY_INLINE double least_lane(Lanes a) { return hn::GetLane(hn::MinOfLanes(LaneTag{}, a.raw)); }

}  // namespace scree::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
