// The one place where TensorFlow.js is imported.

import * as tf from "@tensorflow/tfjs";

export { tf };
