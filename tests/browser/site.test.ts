// One file, so that all the browser's tests share one server and one Chromium.

import "./brave";
import "./exact";
import "./learning";
import "./solving";
import "./tables";
import "./valued";
import "./worlds";
