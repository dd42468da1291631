// jscodeshift needs this file, and runs Babel over all that it requires. So the work is done in a thread.
module.exports = require("../../dist/codemods/transform/jscodeshift.cjs").transform;
