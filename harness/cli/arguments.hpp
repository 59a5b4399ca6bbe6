#pragma once

#include <cstddef>
#include <string>
#include <utility>

#include "harness/study/runner.hpp"

// The values of options, read strictly. Each throws InputError with the cause.
namespace scree::cli {

double read_number(const std::string& text);
double read_non_negative(const std::string& text);
double read_positive(const std::string& text);
std::size_t read_count(const std::string& text, std::size_t most);

std::pair<std::string, std::string> read_assignment(const std::string& text);  // KEY=VALUE
Gate read_gate(const std::string& text);                                       // NAME=LIMIT
Shard read_shard(const std::string& text);                                     // I/N
Point read_point(const std::string& text);                                     // X,Y
Domain read_window(const std::string& text);                                   // X0,X1[,Y0,Y1]

}  // namespace scree::cli
