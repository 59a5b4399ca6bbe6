#pragma once

#include "support/own_files.hpp"
