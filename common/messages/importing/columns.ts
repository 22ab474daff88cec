import type { Messages } from '../Message'

export const columnMessages = {
  'importing.noSuchColumn': {
    en: 'There is no column "{column}". The columns are: {list}.',
    ja: '列「{column}」がありません。列の一覧: {list}。',
  },
  'importing.columnAmbiguous': {
    en: '"{column}" could mean {list}. Give one of these in full.',
    ja: '「{column}」に当てはまる列が複数あります: {list}。いずれかを完全な名前で指定してください。',
  },
  'importing.absentValue': {
    en: 'No row has {list} in the column "{column}". Check the spelling if you expected some.',
    ja: '列「{column}」が {list} の行はありません。あるはずの場合は、つづりを確認してください。',
  },
  'importing.noSuchValue': {
    en: 'No row has "{value}" in the column "{column}". Choose from: {list}.',
    ja: '列「{column}」が「{value}」の行はありません。次から選んでください: {list}。',
  },
  'importing.severalRssi': {
    en: 'More than one column holds an RSSI: {list}. Choose the one to map.',
    cli: 'More than one column holds an RSSI: {list}. Choose the one to map, with --columns "rssi=NAME".',
    ja: 'RSSI の列が複数あります: {list}。マップにする列を選んでください。',
  },
  'importing.severalRssiOrStations': {
    en: 'More than one column holds an RSSI: {list}. Choose the one to map, or say that each is a station.',
    cli: 'More than one column holds an RSSI: {list}. Choose the one to map with --columns "rssi=NAME". If each is a station, list them in --station-columns.',
    ja: 'RSSI の列が複数あります: {list}。マップにする列を選ぶか、列ごとに別の固定局として読み込んでください。',
  },
  'importing.choice.wide': { en: 'Each column is a station', ja: '列ごとに別の固定局' },
  'importing.wideFiller': {
    en: 'The level {level} fills much of the table, and is taken to mean that a station did not hear the packet.',
    ja: '表の多くを占める値 {level} は、その固定局が受信しなかった印とみなしました。',
  },
  'importing.sharedLevel': {
    en: '"{column}" is the same for every gateway that heard a packet, so it may be another gateway\'s. Each gateway\'s own is in "{own}".',
    cli: '"{column}" is the same for every gateway that heard a packet, so it may be another gateway\'s. For each gateway\'s own, use --columns "{role}={own}".',
    ja: '「{column}」は同じパケットを受信したどのゲートウェイでも同じ値で、別のゲートウェイのものかもしれません。各ゲートウェイの値は「{own}」にあります。',
  },
  'importing.noRssiColumn': {
    en: 'No column is recognised as RSSI. Choose it under Columns.',
    cli: 'No column is recognised as RSSI. Name it by its heading or number, as in --columns lat=3,lon=4,rssi=7. The columns are: {list}.',
    ja: 'RSSI の列を判別できません。「列」で選んでください。',
  },
  'importing.emptyRssi': {
    en: 'The RSSI column "{column}" is empty. Check the export, or choose another column.',
    cli: 'The RSSI column "{column}" is empty. Check the export, or name another with --columns rssi=NAME.',
    ja: 'RSSI の列「{column}」が空です。エクスポート内容を確認するか、別の列を選んでください。',
  },
  'importing.snrOnly': {
    en: 'The file has SNR but no RSSI. SNR can be mapped instead, though it levels off near the station and depends on local noise.',
    cli: 'The file has SNR but no RSSI. Add --level snr to map the SNR instead, though it levels off near the station and depends on local noise.',
    ja: 'SNR はありますが RSSI がありません。代わりに SNR をマップにできます。ただし SNR は固定局の近くで頭打ちになり、周囲の雑音にも左右されます。',
  },
  'importing.choice.snr': { en: 'Map the SNR', ja: 'SNR をマップにする' },
  'importing.positiveRssi': {
    en: 'The RSSI in "{column}" is positive, such as {example}, but received power in dBm is negative. Choose what the numbers mean.',
    cli: 'The RSSI in "{column}" is positive, such as {example}, but received power in dBm is negative. Add --positive-rssi negate if the minus sign was dropped, unwrap if it was stored in a byte (value - 256), or keep.',
    ja: '列「{column}」の RSSI が正の値です (例: {example})。dBm の受信電力は負のはずです。値の意味を選んでください。',
  },
  'importing.choice.negate': {
    en: 'Minus sign dropped: {from} is {to} dBm',
    ja: 'マイナス記号の省略: {from} は {to} dBm',
  },
  'importing.choice.unwrap': {
    en: 'Stored in a byte: {from} is {to} dBm',
    ja: '1 バイトで保存: {from} は {to} dBm',
  },
  'importing.choice.keep': { en: 'As written: {to} dBm', ja: 'そのまま: {to} dBm' },
  'importing.unwrapped': {
    en: '{count} RSSI {count|value was|values were} positive because the logger kept RSSI in a byte (int8), where −129 dBm wraps to +127. {count|It has|They have} been unwrapped.',
    ja: 'RSSI が 1 バイト (int8) で記録され、−129 dBm が +127 のように折り返していたため、正の値 {count} 個を元に戻しました。',
  },
  'importing.negated': {
    en: '{count} positive RSSI {count|value has|values have} been given a minus sign.',
    ja: '正の RSSI {count} 個にマイナス記号を付けました。',
  },
  'importing.noPositionColumns': {
    en: 'No columns are recognised as latitude and longitude. Choose them under Columns, or for a file of one spot, enter its position there.',
    cli: 'No columns are recognised as latitude and longitude. Name them, as in --columns lat=3,lon=4, join a log that has times to a track with --track FILE, or give a file of one spot its --position LAT,LON. The columns are: {list}.',
    ja: '緯度と経度の列を判別できません。「列」で選ぶか、1 地点の測定であればその位置を入力してください。',
  },
  'importing.distancesOnly': {
    en: 'The file has distances but no positions, so it gives a path-loss fit and no map.',
    cli: 'The file has distances but no positions, so it gives a path-loss fit and no map. Give such files alone to "kagemap fit" or "kagemap figure path-loss", or add the track of the walk with --track FILE.',
    ja: '距離はありますが位置がないため、伝搬損失の近似はできますがマップは作れません。',
  },
  'importing.rangeFit': {
    en: '{packets} packets at {distances} distances: {pc} dBm at 1 m, path-loss exponent {eta} ± {etaError}, σ {sigma} dB, R² {r2}.',
    ja: '{distances} 通りの距離、{packets} パケット: 1 m で {pc} dBm、伝搬損失指数 {eta} ± {etaError}、σ {sigma} dB、R² {r2}。',
  },
  'importing.rangeKey': { en: '{count} packets', ja: '{count} パケット' },
  'importing.fewDistances': {
    en: 'A table of distances needs packets at {least} different distances or more. Add the others to the file.',
    ja: '距離の表には、{least} 通り以上の距離のパケットが必要です。他の距離の測定をファイルに加えてください。',
  },
  'importing.rangeStations': {
    en: 'The distances are from several stations. Keep the rows of one.',
    cli: 'The distances are from several stations. Keep the rows of one, as in --where {example}.',
    ja: '複数の固定局の距離が混在しています。1 局の行に絞り込んでください。',
  },
  'importing.assumedMetres': {
    en: '"{column}" states no unit, and is read as metres.',
    ja: '「{column}」に単位がないため、メートルとして読みました。',
  },
  'importing.noPointColumns': {
    en: 'No columns are recognised as latitude and longitude. Head them "lat" and "lon". The columns are: {list}.',
    ja: '緯度と経度の列を判別できません。列名を「lat」「lon」にしてください。列の一覧: {list}。',
  },
  'importing.needsTrack': {
    en: 'The file has times but no positions. Add the GPX or NMEA track of the walk, or under Columns choose latitude and longitude, or enter the position of its one spot.',
    cli: 'The file has times but no positions. Add the GPX or NMEA track of the walk with --track FILE, name the columns, as in --columns lat=3,lon=4, or give a file of one spot its --position LAT,LON. The columns are: {list}.',
    ja: '時刻はありますが位置がありません。測定時の GPX か NMEA の軌跡を追加するか、「列」で緯度と経度を選んでください。1 地点の測定であれば、その位置を入力できます。',
  },
  'importing.onlyStationPosition': {
    en: 'The only position, "{lat}", belongs to the station and not to the packets. Add the track of the walk, or export again with the device\'s decoded position.',
    cli: 'The only position, "{lat}", belongs to the gateway or station and not to the packets. Add the track of the walk with --track FILE, or export again with the device\'s decoded position. {more}',
    ja: '位置の列「{lat}」は固定局のもので、パケットの位置がありません。測定時の軌跡を追加するか、端末の位置をデコードして書き出し直してください。',
  },
  'importing.stationMayMove': {
    en: ' If it is the end that moved, use --columns "lat={lat},lon={lon}".',
    ja: '移動した側の位置であれば、緯度に「{lat}」、経度に「{lon}」を指定してください。',
  },
  'importing.choice.ownPosition': { en: '"{lat}" is the end that moved', ja: '「{lat}」が移動した側の位置' },
  'importing.severalPositions': {
    en: 'More than one position could be that of the packets: {list}. Choose the end that moved.',
    cli: 'More than one position could be that of the packets: {list}. Choose the end that moved, as in --columns "lat={lat},lon={lon}".',
    ja: 'パケットの位置になりうる列が複数あります: {list}。移動した側を選んでください。',
  },
  'importing.whichOrder': {
    en: 'Columns {first} and {second} look like a position, but nothing says which is the latitude. Choose it.',
    cli: 'Columns {first} and {second} look like a position, but nothing says which is the latitude. Add --columns "lat={first},lon={second}", or the other way round.',
    ja: '列 {first} と列 {second} は位置のようですが、どちらが緯度か判別できません。選んでください。',
  },
  'importing.choice.order': {
    en: 'Latitude in {lat}, longitude in {lon}',
    ja: '緯度は列 {lat}、経度は列 {lon}',
  },
  'importing.inferredPosition': {
    en: 'No heading names a position. Going by their values, column {lat} is taken as latitude and column {lon} as longitude.',
    ja: '位置を示す列名がないため、値から列 {lat} を緯度、列 {lon} を経度と判断しました。',
  },
  'importing.inferredRssi': {
    en: 'No heading says RSSI. Going by its values, column {column} is taken as RSSI in dBm.',
    ja: 'RSSI を示す列名がないため、値から列 {column} を RSSI (dBm) と判断しました。',
  },
  'importing.assumedLatFirst': {
    en: 'The pairs in "{column}" are read as latitude, then longitude. Check that the survey lies where it should.',
    ja: '「{column}」は緯度、経度の順として読みました。測定の場所が正しいか確認してください。',
  },
  'importing.assumedLonFirst': {
    en: 'The pairs in "{column}" are read as longitude, then latitude. Check that the survey lies where it should.',
    ja: '「{column}」は経度、緯度の順として読みました。測定の場所が正しいか確認してください。',
  },
  'importing.onePlace': {
    en: "Every packet has the same position. Check that it is not the station's, and that no spreadsheet has rounded it.",
    ja: 'すべてのパケットの位置が同じです。固定局の位置でないか、表計算ソフトで丸められていないか確認してください。',
  },
  'importing.swapped': {
    en: '"{lat}" holds values beyond 90°, so latitude and longitude seem to be swapped.',
    cli: '"{lat}" holds values beyond 90°, so latitude and longitude seem to be swapped. If so, use --columns "lat={lon},lon={lat}".',
    ja: '「{lat}」に 90° を超える値があり、緯度と経度が逆のようです。',
  },
  'importing.choice.swap': { en: 'Swap them', ja: '入れ替える' },
  'importing.whichNotation': {
    en: 'A position such as {example} can be read in more than one way. Choose the right place.',
    cli: 'A position such as {example} can be read in more than one way ({list}). Choose one with --coordinates. For metres, give --crs EPSG:N or --origin LAT,LON.',
    ja: '{example} のような位置は複数の読み方ができます。正しい位置を選んでください。',
  },
  'importing.notDegrees': {
    en: 'A position such as {example} is not a latitude and longitude. Check the columns, or for metres give their coordinate system or origin.',
    cli: 'A position such as {example} is not a latitude and longitude. Check the columns, or for metres give --crs EPSG:N or --origin LAT,LON.',
    ja: '{example} のような値は緯度経度ではありません。列を確認するか、メートル単位であれば座標系か原点を指定してください。',
  },
  'importing.noStationNames': {
    en: 'No column names the stations. Head the columns station,lat,lon and, if you have it, height.',
    ja: '固定局の名前の列がありません。列名を station,lat,lon (高さがあれば height も) にしてください。',
  },
  'importing.badStationName': {
    en: 'The station at {place} has no name, or one that is already taken ("{found}"). Give each a name of its own.',
    ja: '{place}の固定局に名前がないか、名前が重複しています (「{found}」)。それぞれに別の名前を付けてください。',
  },
  'importing.tallStations': {
    en: 'The antenna of {list} is over {metres} m high. The height must be above the ground, not above the sea.',
    ja: '{list} のアンテナ高が {metres} m を超えています。標高ではなく地上高を指定してください。',
  },
  'importing.badStationHeight': {
    en: '"{found}" at {place} is not an antenna height. Give metres above the ground, from 0 to {most}, or leave it empty.',
    ja: '{place}の「{found}」はアンテナの高さではありません。地上高を 0〜{most} m で指定するか、空欄にしてください。',
  },
  'importing.badPoint': {
    en: 'There is no usable position at {place} ("{found}"). Correct or delete that row.',
    ja: '{place}に使える位置がありません (「{found}」)。修正するか削除してください。',
  },
  'importing.several.sender': {
    en: 'The file holds packets of {count} senders. Choose one; more can be added under Rows.',
    cli: 'The file holds packets of {count} senders: {list}. Choose one, as in --where {example}, or repeat --where to pool several.',
    ja: '{count} 台の送信機のパケットが含まれています。1 台選んでください (「行」で追加できます)。',
  },
  'importing.stillSenders': {
    en: '{text} They stood still, so each can also be a station.',
    cli: '{text} They stood still, so --columns {example} makes each a station.',
    ja: '{text}どの送信機も動いていないため、それぞれを固定局にすることもできます。',
  },
  'importing.choice.sendersAreStations': { en: 'Each sender is a station', ja: '送信機ごとに別の固定局' },
  'importing.garbledNames': {
    en: 'Some names have letters that could not be decoded ({list}), so one may count as two. Save the file as UTF-8.',
    ja: '文字化けした名前があり ({list})、同じものを別々に数えるおそれがあります。ファイルを UTF-8 で保存してください。',
  },
  'importing.inferredGateway': {
    en: 'No heading names the gateways. Going by its values, column {column} does, and each is taken as a station.',
    ja: 'ゲートウェイを示す列名がないため、値から列 {column} をゲートウェイ名と判断し、それぞれを固定局とします。',
  },
  'importing.choice.rows': { en: '{value} ({count} {count|row|rows})', ja: '{value} ({count} 行)' },
  'importing.pooled.gateway': {
    en: 'Packets of several gateways are pooled ({list}). That is sound only if they share one site.',
    ja: '複数のゲートウェイのパケットをまとめています ({list})。同じ場所に設置されている場合に限り妥当です。',
  },
  'importing.pooled.sender': {
    en: 'Packets of several devices are pooled ({list}). That is sound only if their power and antennas are alike.',
    ja: '複数の端末のパケットをまとめています ({list})。送信電力とアンテナが同等の場合に限り妥当です。',
  },
  'importing.stationMoves': {
    en: 'The position in "{column}" moves, so it is not taken as the station. The analysis assumes a station that stands still.',
    ja: '「{column}」の位置が動いているため、固定局とはみなしません。解析は固定局が動かないことを前提とします。',
  },
  'importing.severalStationRows': {
    en: 'The file marks {count} stations in different places, so none is taken. Place the station yourself.',
    ja: '離れた場所に固定局が {count} 局あるため、どれも採用しません。固定局の位置を指定してください。',
  },
  'importing.varies.sf': {
    en: 'The spreading factor varies within the file (SF {list}), so packets were lost at different levels.',
    ja: 'ファイル内で拡散率が変わるため (SF {list})、パケットが届かなくなる受信電力が一定ではありません。',
  },
  'importing.varies.bandwidthKhz': {
    en: 'The bandwidth varies within the file ({list} kHz), so packets were lost at different levels.',
    ja: 'ファイル内で帯域幅が変わるため ({list} kHz)、パケットが届かなくなる受信電力が一定ではありません。',
  },
  'importing.varies.powerDbm': {
    en: 'The transmit power in "{column}" varies within the file ({list} dBm). Levels are corrected to one power, but packets were lost sooner at the lower ones.',
    ja: '「{column}」の送信電力がファイル内で変わります ({list} dBm)。受信電力は 1 つの送信電力に換算しますが、低い送信電力ではパケットが届きにくくなります。',
  },
} as const satisfies Messages
