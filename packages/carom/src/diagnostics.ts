// The "carom/diagnostics" entry point. It loads neither TensorFlow.js nor inversify.

export {
  essBulk,
  essMean,
  essTail,
  type Loo,
  loo,
  mcseMean,
  type Path,
  pathCovariance,
  pathEss,
  pathMean,
  rhat,
} from "@carom/diagnostics";
