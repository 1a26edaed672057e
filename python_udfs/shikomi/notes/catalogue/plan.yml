no_prophet:
  kind: fallback
  en: >-
    No Prophet forecast: it needs {days} days of history and a fit that ends. Smoothing stands in.
  ja: >-
    Prophet には{days}日分の履歴と学習の収束が必要です。代わりに平滑化で予測しました。

no_lightgbm:
  kind: fallback
  en: >-
    There is too little history for LightGBM. Smoothing stands in.
  ja: >-
    履歴が短いため、LightGBM の代わりに平滑化で予測しました。

no_backtests:
  kind: fallback
  en: >-
    There is too little history for backtests, so weights and ranges are not calibrated.
  ja: >-
    履歴が短く検証ができないため、モデルの重みと予測の幅は調整していません。

item_gone:
  kind: skipped
  en: >-
    Not forecast: last sold on {last_date}, longer ago than item_gone_after_days.
  ja: >-
    最後の販売が{last_date}で item_gone_after_days より前のため、予測していません。

demand_raised:
  kind: filled
  en: >-
    Demand was raised by {units:unit/units} for sold-out hours on {days:day/days}. Days sold out
    throughout ({whole_days}) were left out.
  ja: >-
    売り切れた時間のある{days}日について、需要を計{units}個上乗せしました。終日売り切れの{whole_days}日は除きました。

sold_out_uncorrected:
  kind: skipped
  en: >-
    Demand is not corrected for sold-out hours, because the sales have no time of day.
  ja: >-
    売上に時刻がないため、売り切れた時間の需要は補正していません。

closed_by_habit:
  kind: info
  en: >-
    Taken to be shut as usual, with a forecast of 0, on {days:term}.
  ja: >-
    {days:term}はいつもどおり休業とみなし、予測を0にしました。

peak_seen_once:
  kind: warning
  en: >-
    A year before {date} it sold {seen} times its usual. One year may be chance, so the forecast is
    only {planned} times. If the peak will come again, mark the day as an event in calendar.
  ja: >-
    {date} の1年前には普段の{seen}倍売れました。1年だけでは偶然の可能性があるため、予測は{planned}倍にとどめています。今年も見込まれる場合は、calendar にその日を event として登録してください。

no_margin:
  kind: warning
  en: >-
    Its cost is not below its price, so least_cost makes none. Check both in items.
  ja: >-
    原価が売価以上のため、least_cost では製造数が0になります。items の price と cost を確認してください。

waste_cap_unmet:
  kind: warning
  en: >-
    On {days:day/days} even one batch would pass waste_cap, so the plan is 0. Raise waste_cap.
  ja: >-
    1ロットでも waste_cap を超える日が{days}日あり、その日の製造数は0です。waste_cap を上げてください。

forecast_too_high:
  kind: warning
  en: >-
    Over the last {days} trading days the forecast for tomorrow was {percent}% too high. Check that
    all sales are loaded, and put any lasting cause in the calendar.
  ja: >-
    直近{days}営業日は、翌日の予測が実績より{percent}%多くなっています。売上の読み込み漏れがないか確かめ、続く原因があれば calendar に入れてください。

forecast_too_low:
  kind: warning
  en: >-
    Over the last {days} trading days the forecast for tomorrow was {percent}% too low. Put any
    event or promotion in the calendar, and new items in items.
  ja: >-
    直近{days}営業日は、翌日の予測が実績より{percent}%少なくなっています。行事や販促は calendar に、新商品は items に入れてください。

errors_growing:
  kind: warning
  en: >-
    Over the last {days} trading days the forecast for tomorrow was off by {percent}%, against
    {usual_percent}% before. Check the sheet by hand until it settles.
  ja: >-
    直近{days}営業日は、翌日の予測の誤差が{percent}%でした（それ以前は{usual_percent}%）。落ち着くまで仕込み表を確認してください。

plan_behind:
  kind: warning
  en: >-
    Over the last {days} trading days the plan would have lost {percent}% more to waste and shortage
    than the four-week mean plus 10%. See plan_replay for the items.
  ja: >-
    直近{days}営業日は、廃棄と欠品による損失が「4週平均の1割増し」より{percent}%多くなっています。どの商品かは plan_replay で確認してください。

plans_after_sales:
  kind: info
  en: >-
    Plans were published as of {dates}, which the sales no longer reach. forecast_history leaves
    them out, and they do not steer this plan.
  ja: >-
    {dates}時点として公開された計画がありますが、売上はその日まで届いていません。forecast_history には含めず、今回の計画にも使っていません。
