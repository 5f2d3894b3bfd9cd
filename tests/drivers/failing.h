// Linked into eddy_failing, where any call that can fail can be made to.
//
// With EDDY_FAIL unset, each such call is listed on standard error as `call NAME ROUTE`, where
// ROUTE tells apart the chains of callers that lead to it. With EDDY_FAIL="NAME N", that function
// works N times and then fails for good.
#pragma once

#include <stdbool.h>

bool fails_now(const char *name);
