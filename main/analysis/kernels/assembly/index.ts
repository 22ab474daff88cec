export {
  factorBelow,
  factorDiagonal,
  invertFactor,
  multiplyInverse,
  packRows,
  solveVectors,
} from './cholesky'
export { krigeGlobally } from './global'
export { krigeLocally, neighbourhoodBytes, weighLocally } from './local'
export { measureNearest } from './nearest'
export { fillCovariances, fillMatrix, fillOffsets } from './system'
export { finishRun, reduceSquare, tileBytes } from './tiles'
export { binPairs } from './pairs'
