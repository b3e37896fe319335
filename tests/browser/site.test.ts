// One file, so that all the browser's tests share one server and one Chromium.

import "./access";
import "./brave";
import "./exact";
import "./handing";
import "./keeping";
import "./learning";
import "./limits";
import "./loading";
import "./solving";
import "./tables";
import "./teaching";
import "./valued";
import "./worlds";
