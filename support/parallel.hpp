#pragma once

#include <cstddef>
#include <functional>

namespace scree {

// Calls work(i) for every i below `count`, on several threads if there are more than `grain`.
// Throws Interrupted between two calls.
void in_parallel(std::size_t count, std::size_t grain,
                 const std::function<void(std::size_t)>& work);

// Begins work(0), work(1) and so on in that order, on up to `threads` threads, or with 0 on one for
// each core. After an interrupt it begins no more, and returns as the rest end or throw
// Interrupted. Any other exception does the same, and is then thrown on.
void for_each_until_interrupted(std::size_t count, std::size_t threads,
                                const std::function<void(std::size_t)>& work);

}  // namespace scree
