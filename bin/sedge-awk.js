#!/usr/bin/env node
'use strict';

// The command knows by the name of this file that it is to be awk. Windows has no link that could give it one.
require('./sedge.js').run();
