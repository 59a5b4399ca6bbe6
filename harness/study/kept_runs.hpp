#pragma once

#include <string>

#include "harness/study/job.hpp"
#include "harness/study/journal.hpp"

// Runs in a journal, under their jobs' labels.
namespace scree {

// Appends the job's run, under the fingerprint that it carries, if it has finished.
void keep(const Job& job, Journal& journal);

// Fills in `run` and `seconds`, if an earlier job finished this run with that fingerprint.
bool restore(Job& job, const Journal& journal, const std::string& fingerprint);

// The same among whole results. Null if there is none.
const Run* find_finished(const std::vector<Results>& earlier, const Job& job,
                         const std::string& fingerprint);

}  // namespace scree
