import type { Messages } from '../Message'

export const inspectionMessages = {
  'inspection.charts': { en: 'Charts of the model', ja: 'モデルのグラフ' },
  'inspection.variogram': { en: 'Variogram', ja: 'セミバリオグラム' },
  'inspection.autoHint': {
    en: 'Auto chooses its own model. Choosing one, or its parameters, switches to the thesis method.',
    ja: '「自動」はモデルを自分で選びます。モデルやパラメーターを指定すると論文の手法に切り替わります。',
  },
  'inspection.model': { en: 'Model', ja: 'モデル' },
  'inspection.parameters': { en: 'Parameters', ja: 'パラメーター' },
  'inspection.fitted': { en: 'Fitted', ja: '当てはめ' },
  'inspection.byHand': { en: 'By hand', ja: '手動' },
  'inspection.practicalHint': {
    en: 'Where the curve reaches 95% of the sill: 3 ranges for the exponential model, √3 for the Gaussian, 1 for the spherical',
    ja: '曲線がシルの 95% に達する距離。指数モデルではレンジの 3 倍、ガウスモデルでは √3 倍、球形モデルではレンジと同じです',
  },
  'inspection.autoCutoff': { en: 'Auto ({metres})', ja: '自動 ({metres})' },
  'inspection.nearest': { en: 'Nearest {count}', ja: '近い {count} セル' },
  'inspection.misfit': { en: 'Misfit (dB²)', ja: '残差 (dB²)' },
  'inspection.misfitHint': {
    en: 'Misfit is the root mean square gap between curve and bins. Click a model to map with it. The closest curve does not always predict best.',
    ja: '残差は曲線と階級平均の差の二乗平均平方根です。モデルをクリックするとマップに反映します。残差が最小でも推定が最良とは限りません。',
  },
  'inspection.point': { en: 'At a point', ja: '地点の推定値' },
  'inspection.pointHint': {
    en: 'Click the map for the estimate there, the cells that weigh most, and the packets of that cell.',
    ja: 'マップをクリックすると、その地点の推定値、重みの大きいセル、セル内のパケットを表示します。',
  },
  'inspection.pointPosition': { en: 'Latitude, longitude of the point', ja: '地点の緯度, 経度' },
  'inspection.beyondHorizon': {
    en: 'That point is over {km} km from the station. Check its position, or click nearer the survey.',
    ja: 'その地点は固定局から {km} km 以上離れています。座標を確認するか、測定範囲の近くをクリックしてください。',
  },
  'inspection.clearPoint': { en: 'Clear the point', ja: '地点の選択を解除' },
  'inspection.heaviest': { en: 'Cells that weigh most', ja: '重みの大きいセル' },
  'inspection.cell': { en: 'Cell', ja: 'セル' },
  'inspection.weight': { en: 'Weight', ja: '重み' },
  'inspection.distance': { en: 'Distance', ja: '距離' },
  'inspection.packets': {
    en: 'Packets in this cell: {used} of {packets} used',
    ja: 'セル内のパケット: {packets} 個中 {used} 個を使用',
  },
  'inspection.excludeAll': { en: 'Exclude all', ja: 'すべて除外' },
  'inspection.restoreAll': { en: 'Restore all', ja: 'すべて戻す' },
  'inspection.time': { en: 'Time', ja: '時刻' },
  'inspection.morePackets': {
    en: 'And {count} more, nearer the median.',
    ja: 'ほかに中央値に近いものが {count} 個あります。',
  },
  'inspection.packetsHint': {
    en: 'The most unusual level comes first. An unticked packet is left out of the analysis and marked ×, but never deleted.',
    ja: '中央値から遠い順です。チェックを外したパケットは解析から除外されて × で表示されますが、削除はされません。',
  },
} as const satisfies Messages
