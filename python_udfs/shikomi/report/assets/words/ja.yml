page:
  locale: ja-JP
  title: Shikomi
  store: 店舗
  item: 商品
  units: 数量
  as_of: "{date}までの日別実績にもとづく"
  range: "{low}〜{high}"
  comma: 、
  and_more: "{names}、ほか{count}品"
  stop: 。
  store_number: 店舗{number}
  all_stores: 全店舗
  older: この結果は{date}までの売上にもとづきます。直近の実行では更新していません。
  tick_date: "%-m/%-d"
  hover_date: "%-m月%-d日(%a)"
  show_all: "{count}件すべて表示"
  first_rows: 全{total}件のうち{count}件です。全件は公開テーブルにあります。
  other_stores: データのある店舗：
  left_out: 動作を軽くするため、販売数の多い{shown}店舗だけを載せ、{count}店舗を省いています。テーブルには全店舗があり、`shikomi report --store ID` でどの店舗のレポートも作れます。
  problems: このレポートと合わないテーブルがあり、一部を表示できません。`shikomi run` を再実行してください。{detail}
  no_script: このページには JavaScript が必要です。ウェブブラウザで開いてください。

overview:
  tab: 概要
  replay: 計画どおりに作っていたら
  replay_lead: "{first}から{last}までを、{baseline}と比べています。各日の計画は、前夜までに分かっていたことだけで立てています。"
  needs: 数週間分の売上と、1以上の replay_days、plan を含む実行が必要です。
  baseline: 比較対象
  baselines: {four_week_mean: 4週平均, shop: 実際の製造数}
  meanings:
    four_week_mean: 直近4週の同じ曜日の平均より1割多く作った場合
    shop: 実際の製造数（記録のある分）
  measures:
    profit: 利益
    waste_cost: 廃棄ロス
    lost_margin: 機会ロス
    waste: 廃棄数
    shortage: 品切れ数
  against: "{other} → {plan}"
  week: 週の初日
  no_money: items に price と cost を入れると、金額で表示します。
  some_money: 金額は、売価と原価のある商品（販売数の{share}）の分です。
  sold_out: 商品と日の組のうち{share}で売り切れがありました。その日は需要の推定値で計算しています。
  no_sold_out: 売り切れの記録がないため、販売数を需要とみなしています。
  by_store: 店舗別
  by_store_lead: "{baseline}と比べた増減です。効果の小さい店舗から並べています。"
  attention: 今日の確認事項
  all_clear: 確認が必要なことはありません。
  limits: 計画を抑えている上限
  limit: "{dates}は{component}が上限に達します。"
  starting: 始まる商品・終わる商品
  returning: "{name}は{date}に再開する見込みです。"
  launching: "{name}は{date}に発売です。"
  ending: "{name}の計画は{date}までです。"
  paused: "{name}の最終販売日は{date}です。"
  in_stores: （{store_count}店舗）
  next_day: 次の営業日の計画
  profit: 利益見込み

overrides:
  title: 手直しと計画、どちらが近かったか
  lead: 直近13週の手直しを販売数と比べています。減らして売り切れた場合と、日持ちする商品は判定できません。
  advised: 計画
  planned: 手直し
  closer: 近かった方
  sides: {cook: 現場, plan: 計画, unknown: 判定不能}

sheet:
  tab: 仕込み表
  title: "{store}　{date}"
  needs: この店舗の計画はありません。最近の売上（item_id、sold_at、quantity）と、plan を含む実行が必要です。
  policies:
    least_cost: 廃棄の損失と品切れの損失を合わせて最も小さくなる数です。
    waste_capped: 廃棄の見込みを上限内に収めて作れる、最大の数です。
    most_profit: お客様の乗り換えも考慮し、全商品の利益の合計が最も大きくなる数です。
    shortage_capped: 品切れの見込みを上限内に収める、最小の数です。
  day: 日付
  closed_mark: " 休業"
  closed: "{date}は休業の見込みです。"
  late: この店舗の売上は{date}までしか揃っていません。それ以降の実績は計画に反映されていません。
  search: 商品を探す
  print: 印刷
  save: CSVで保存
  items: 仕込む品目
  units: 仕込み数の合計
  make: 仕込み数
  range: 需要の幅
  waste: 廃棄見込み
  shortage: 品切れ見込み
  why: 理由
  no_category: その他
  batches: 時刻別
  batch: "{time} ×{quantity}"
  stock: 繰越在庫
  ordered: 予約
  range_from: 需要の幅（下）
  range_to: 需要の幅（上）
  category: 分類
  item_id: 商品コード
  unusual: 要確認：過去の販売数を大きく超えています
  nothing: 仕込みなし：{names}
  paused: 休止中の商品
  paused_lead: 売上が途絶えているため計画していません。再開するときは数を入力してください。
  if_back: 再開時の目安
  last_sold: 最終販売日
  footnote: 予約を除く需要は、10日のうち8日、この幅に収まる見込みです。基準は最近の1日あたりの水準で、続く数字はそこからの主な増減です。
  csv:
    - 日付
    - 店舗
    - 分類
    - 商品コード
    - 商品
    - 仕込み数
    - 需要の幅（下）
    - 需要の幅（上）
    - 廃棄見込み
    - 品切れ見込み
    - 理由
    - 繰越在庫
    - 予約
    - 時刻別

# Filled in by queries/views/sheet_lines.sql.
why:
  comma: 、
  colon: ：
  reason: 基準 {level}：{moves}
  as_usual: ほぼ基準（{level}）どおり
  seldom: めったに売れません
  cap_not_met: 廃棄を上限内に収められる数がありません
  override: "{advised}から変更"
  capacity: "{component}の上限まで"
  limits:
    lead_days: 以前の計画で確定済み
    min_quantity: 最低製造数による
    orders: 予約分のみ
    switching: 他の商品への乗り換えを考慮

lifts:
  date: "{month}{day}日"
  offsets: {"-1": "{feast}の前日", "0": "{feast}", "1": "{feast}の翌日"}
  before: "{feast}の{days}日前"
  after: "{feast}の{days}日後"
  feasts:
    Easter: イースター
    Lunar New Year: 旧正月
    Mid-Autumn: 中秋
    Mother's Day: 母の日
    Father's Day: 父の日
    Thanksgiving: 感謝祭
  kinds:
    event: イベント
    closure_eve: 休業の前日
    day_of_month: 毎月{number}日
    month_end: 月末
    season: 時期
    heat: 暑さ
    cold: 寒さ
    discount: "{number}%引き"

changes:
  reason: 理由
  unsaved: 未保存の変更が{count}件あります。
  saved: 保存しました。ファイルをデータフォルダの overrides/ に入れて、Shikomi を再実行してください。
  save: 変更を保存
  undo: 元に戻す

components:
  title: 材料と設備
  name: 材料・設備
  quantity: 必要量
  unit: 単位
  packs: 袋・箱数
  capacity: 上限
  before_changes: 手直しした分は、次の実行までこの量に反映されません。

today:
  tab: 本日
  now: いまの売場
  needs: sold_at に時刻のある売上と、today を含む実行が必要です。
  needs_stock: 売場への助言には、本日のここまでの売上と、本日の stock または production が必要です。
  lead: この時刻の在庫にもとづく助言です。閉店は{time}です。
  make: 追加で作る
  make_for: "{time}に {count}"
  mark_down: いま値引きする
  off: "{percent}引き"
  running_out: 売り切れの見込み
  leave: そのままでよい
  on_shelf: 在庫 {count}
  reserved: うち予約分 {count}
  demand: 閉店までの需要 {count}
  left_over: 売れ残り {count}
  gain: 利益 +{amount}
  assumed_mark: ※
  assumed: ※ 値引きの効果を売上からまだ読み取れないため、仮定の値を使っています。
  hours: これからの時間帯　{date}
  hours_lead: 定価での店全体の需要です。人員配置の目安になります。
  item_hours_lead: 定価での需要と、時間帯ごとの幅です。
  usual: 開店前の予測
  card: 値引き早見表　{place}
  card_lead: 毎正時に在庫を数え、この数以上残っていれば、閉店まで上の率で値引きします。複数当てはまるときは大きい方の率を使います。
  hour: 時刻
  print: 早見表を印刷

parts: {weekday: 曜日, season: 季節, weather: 天候, holiday: 祝日・行事, promotion: 販促, launch: 新商品}

forecast:
  tab: 予測
  title: "{item}の実績と予測"
  lead: 点線より左の予測は、その期間の実績を見ずに立てたものです。実績と比べて当たり具合を確かめられます。休業日は除いています。
  sold: 実績
  forecast: 予測
  band: 需要の幅
  week: この先の仕込み
  parts: 予測の内訳
  parts_lead: 基準からの増減です。

steps:
  title: モデルから仕込み表まで
  lead: 各モデルの予測と重み、そのあと数量を変えた手順を順に示します。
  step: 手順
  weight: 重み
  names:
    combined: 加重平均
    lift: この日ならではの増減を反映
    level_shift: 売れ行きの急変に合わせて調整
    restart: 以前の水準（新店はチェーンの曜日パターン）から開始
    launch_curve: 新商品の立ち上がり曲線を反映
    switching: 品切れ商品からの代替購入を除外
    closed: 休業
    not_offered: 販売なし
  at_level: サービス率{level}
  in_batches: サービス率{level}、{size}個単位

tradeoff:
  tab: 廃棄と品切れ
  title: 廃棄と品切れのバランス　{date}
  lead: サービス率は、閉店まで売り切れない確率です。上げると品切れは減り、廃棄は増えます。計画では商品ごとに率が異なることがあります。
  level: サービス率
  all_items: 全商品
  at_level: "{level}の場合"
  planned: 計画どおり

hourly:
  tab: 時間帯
  needs: 時間帯の予測には、sold_at に時刻のある売上と、hourly を含む実行が必要です。
  late: この店舗の売上は{date}までしか揃っていないため、次の時間帯の予測は表示しません。
  next: 次の営業時間帯　{date} {hour}
  expected: "{measure}の予測"
  measures: {amount: 売上高, quantity: 販売数}
  usual: 平常
  high: 混雑する確率
  low: 閑散となる確率
  bands: {high: ふだんより混雑しやすい時間帯です。, low: ふだんより閑散としやすい時間帯です。}
  day: 最近の時間帯別の実績
  day_lead: 予測はそれぞれ1時間前に立てたものです。混雑は、平常を大きく上回った時間帯です。
  rush: 混雑
  rush_mark: " 混雑{count}時間"
  week: 平常の1週間
  week_lead: 色が濃いほどよく売れる時間帯です。

relations:
  tab: 商品の関係
  title: 影響し合う商品
  lead: 矢印は、売り切れた商品からお客様が移る先を指します。太い線ほど強い関係です。
  needs: 代替の分析には stock、production、stockouts のいずれかの入力が、併売の分析には売上の receipt_id が必要です。
  none: 商品どうしを比べましたが、偶然と区別できる関係はありませんでした。
  verdict: 表示
  verdicts: {tested: 検定済みの関係, paper: 論文の判定}
  paper_warning: 論文の判定は、実際にはない関係も検出します。比較のためだけに使ってください。
  strongest: 強いものから{count}件を描いています。
  list: 見つかった関係
  relation: 関係
  kinds: {substitute: 代替, competing: 競合, co_purchase: 併売}
  sentences:
    substitute: "{other}が売り切れると{item}が売れる"
    competing: "{item}と{other}は互いの代わりになる"
    co_purchase: "{item}は{other}と一緒に売れる"
  switch: 約{share}のお客様が乗り換えます。
  strengths: {tested: 1日の数量, paper: 重要度}
  evidence: 根拠
  sources: {stock: 在庫, stockouts: 品切れ, receipts: レシート}
  closing: 閉店時の廃棄　{date}
  closing_lead: 閉店の数時間前の在庫から予測しています。
  stock: 在庫
  wasted: 廃棄実績
  baskets: 同じレシートの商品
  baskets_lead: その商品のレシートのうち、相手の商品も載っている割合です。
  with: 相手
  confidence: 割合
  lift: 偶然との比
  prices: 1%値上げした場合
  prices_lead: 全店舗での推定と、95%の誤差の幅です。
  prices_needs: items の category と、値上げと値下げが何度もある売上の amount が必要です。
  elasticity: 販売数
  margin: 誤差

drivers:
  tab: 変動要因
  title: "{item}の変動要因"
  lead: 偶然と区別できる効果だけを示します。組み合わせの効果は、個々の効果への上乗せです。
  needs: 変動要因の分析には、数か月分の日別売上と、drivers を含む実行が必要です。weather_daily と calendar の入力があれば要因が増えます。
  none: この商品には、偶然と区別できる要因がありません。
  change: 1日あたりの数量
  explained: 学習に使っていない週では、日々の変動の{share}を説明できます。
  groups: 動きの似た商品
  groups_lead: グループは全店舗をまとめて作っています。
  shared: 共通の要因
  rest: その他の商品
  members: この店舗の商品
  all_items: 商品の一覧
  strongest: 主な要因
  no_driver: 明確な要因なし

factors:
  temperature_anomaly: 気温 平年比+1℃
  temperature_diff_1d: 気温 前日比+1℃
  temperature_diff_3d: 気温 3日前比+1℃
  temperature_diff_7d: 気温 前週比+1℃
  solar_diff_1d: 日射 前日比+5MJ
  solar_diff_3d: 日射 3日前比+5MJ
  solar_diff_7d: 日射 前週比+5MJ
  humidity: 湿度+10ポイント
  precipitation: 降水10mm
  holiday: 祝日
  event: イベント
  discount_rate: 値引き+10ポイント
  promotion: 販促

launches:
  tab: 新商品
  title: 新商品（全店舗）
  lead: 数量と、10品のうち8品が収まる見込みの幅です。
  needs: 新商品を予測するには、items の入力に、先の日付の launched_on を付けて登録してください。
  statuses: {awaited: 売上待ち, overdue: 予定日超過, undated: 未定, launched: 発売済み}
  first_day: 初日
  first_month: 初月
  score: 評価点
  alike: 似た商品
  weights: 新商品で重要なこと
  weights_lead: 企画担当者が付けた評価基準の重みと、売上に合う重みです。
  weights_needs: criteria_comparisons と criteria_scores の入力が必要です。
  judged: 担当者
  learned: 売上
  paths: 売上から学習した重み（発売月別）
  overrated: 売上との食い違いが大きい判断
  overrated_lead: 前の基準が、後の基準の何倍重要かを示します。
  comparison: 比較
  against: "{criterion} 対 {other_criterion}"

accuracy:
  tab: 精度
  title: 数週間先までの予測（モデル別）
  lead: 学習に使っていない日について、予測期間全体で検証した結果です。
  needs: 精度の測定には、一部を検証に回せるだけの売上の履歴と、plan を含む実行が必要です。
  error: 誤差
  naive: 前週どおりの誤差
  bias: 偏り
  coverage: 幅に収まった日
  horizons: 翌日の予測と、その先の予測
  horizons_lead: 誤差は、外れた数量を販売数で割ったものです。採点した日のデータは、予測の学習に一切使っていません。4週法は、直近4週の同じ曜日の中央値です。
  horizon: 予測の対象
  tomorrow: 翌日
  days_ahead: "{count}日先"
  four_weeks: 4週法の誤差
  by_item: 商品別
  by_item_lead: 販売数の多い順です。1日に数個の商品は、どうしても誤差が大きくなります。予告なく発売された商品は、予測0として数えています。
  model: モデル
  hourly: 時間帯の予測（全店舗）
  hourly_lead: 1時間の売上に対する、平均の外れ幅です。
  all_hours: 全時間帯
  rushes: 混雑時
  launch: 新商品（全店舗）
  launch_lead: 学習に使った商品より後に発売された商品での結果です。
  target: 対象
  targets: {first_shipment: 初日, first_month_sales: 初月}
  used_mark: （使用中）

models:
  ensemble: Shikomi（使用中）
  prophet: Prophet
  lightgbm: LightGBM
  lightgbm_median: LightGBM（中央値）
  smoothing: 指数平滑
  last_days: 直近の実績
  store_pace: 店全体の勢い
  weekday_profile: 曜日パターン
  seasonal_naive: 前週どおり
  forecast: Shikomi（使用中）
  usual: その時間帯の平常値
  statistical: 統計モデル
  realtime: リアルタイムモデル
  linear: 線形モデル
  mean: 単純平均
  harmonic: 調和平均
  paper: 論文のアンサンブル
  weighted: 論文（重み付き損失）
  weighted_blend: 全モデル（重み付き損失）
  blend: 全モデルの混合
  forest: ランダムフォレスト
  two_groups: 論文の2群方式
  recent_median: 最近の新商品の中央値
  category_average: 同じ分類の平均
  launch_curve: 発売後の推移
  learned_weights: 学習した重み
  judged_weights: 担当者の重み

unusual:
  title: 異常な日
  lead: 売上には残しますが、予測にはそのまま使いません。今後も起こるものは、calendar に event として登録してください。
  learned: "{name}：販売数 {sold}（{reason}）。{learned}として学習しました。"
  left_out: "{name}：販売数 {sold}（{reason}）。学習から除きました。"
  whole_day: 全商品で {sold}（{reason}）。この日は学習に使いません。
  reasons:
    too_high: 平常を大きく上回る
    returns: 返品が販売を上回る
    part_trade: 平常を大きく下回る
    ignored: calendar で指定

quality:
  tab: データ
  title: 読み込んだデータ
  no_files: ファイルは読み込んでいません。入力は dbt プロジェクトのテーブルです。
  files: ファイル数
  file: ファイル
  status: 状態
  statuses: {loaded: 読込済み, archived: 保管済み, duplicate: 重複, ignored: 対象外}
  read: 読み込んだ行
  rejected: 読めなかった行
  rejected_lead: これらの行は集計に入っていません。ファイルを直して再実行してください。
  newest: 最新の売上
  from: 開始日
  to: 終了日
  line: 行
  reason: 理由
  warnings: 確認が必要なこと
  other_notes: 注記
  more_notes: 同様の注記 ほか{count}件
  kind: 種類
  note: 内容
  kinds: {warning: 警告, fallback: 簡易計算, skipped: 省略, filled: 補完, info: 参考}
  methods:
    loading: 読み込み
    common: 共通
    plan: 計画
    today: 本日
    hourly: 時間帯
    relations: 商品の関係
    drivers: 変動要因
    launch: 新商品

# As plotly.js names them.
calendar:
  days: [日曜日, 月曜日, 火曜日, 水曜日, 木曜日, 金曜日, 土曜日]
  shortDays: [日, 月, 火, 水, 木, 金, 土]
  months: [1月, 2月, 3月, 4月, 5月, 6月, 7月, 8月, 9月, 10月, 11月, 12月]
  shortMonths: [1月, 2月, 3月, 4月, 5月, 6月, 7月, 8月, 9月, 10月, 11月, 12月]
