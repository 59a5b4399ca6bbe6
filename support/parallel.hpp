#pragma once

#include <cstddef>
#include <functional>

namespace scree {

// Calls work(i) for every i below `count`, on several threads if there are more than `grain`.
void in_parallel(std::size_t count, std::size_t grain,
                 const std::function<void(std::size_t)>& work);

}  // namespace scree
