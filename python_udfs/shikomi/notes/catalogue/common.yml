fit_failed:
  kind: warning
  en: >-
    A model could not be fitted or used: {error}
  ja: >-
    モデルの学習または予測に失敗しました。原因は run_notes の params にあります。

method_not_built:
  kind: skipped
  en: >-
    This method has not been built. Run without --only to get its tables.
  ja: >-
    この分析はまだ実行されていません。--only を付けずに実行してください。

method_stale:
  kind: info
  en: >-
    These results rest on sales up to {built_as_of}, and on the inputs and settings of an earlier
    run. The sales now reach {as_of}.
  ja: >-
    この結果は{built_as_of}までの売上と、以前の実行時の入力・設定に基づいています。売上は{as_of}まで読み込み済みです。

no_country:
  kind: skipped
  en: >-
    No public holidays are used. Give the store a country, or set country.
  ja: >-
    祝日を使っていません。stores に country を入れるか、設定 country を指定してください。

weather_filled:
  kind: filled
  en: >-
    Weather is missing on {past_days} past and {coming_days} coming days. Seasonal normals stand in.
  ja: >-
    過去{past_days}日分と今後{coming_days}日分の天気がないため、平年値で補いました。

quantity_too_high:
  kind: warning
  en: >-
    The {quantity} sold on {date} is far above the item's other days, and is not learned. Correct a
    typing error in the export, and put a bulk order in orders.
  ja: >-
    {date}の販売数{quantity}は他の日より極端に多いため、学習に使っていません。入力ミスなら売上を直し、大口注文なら orders に入れてください。

part_trade:
  kind: warning
  en: >-
    The store sold a fraction of its usual trade on {dates}, which is not learned. Check that the
    export has the rows of every till. A fall that lasts is followed within a week.
  ja: >-
    {dates}は売上が普段より大幅に少ないため、学習に使っていません。すべてのレジの明細があるか確認してください。減少が続けば1週間以内に予測へ反映します。

unusual_days:
  kind: filled
  en: >-
    On {days:day/days} some sales were replaced or left out of what is learned. unusual_days lists
    them.
  ja: >-
    {days}日分の売上の一部を、置き換えるか学習から除きました。一覧は unusual_days にあります。

seems_to_replace:
  kind: info
  en: >-
    It began to sell as {other} stopped, and sells about as much. If it is the same product, write
    {other} as its replaces in items, so that it continues that history.
  ja: >-
    {other}の販売終了と同時に売れ始め、販売数も同程度です。同じ商品なら items の replaces に{other}と書くと、履歴を引き継ぎます。

replaces_unused:
  kind: warning
  en: >-
    It does not continue the history of {other}, which is unknown, is replaced by another item too,
    or replaces this one in turn. Check replaces in items.
  ja: >-
    {other}の履歴を引き継げません。その商品が存在しないか、別の商品も引き継いでいるか、指定が循環しています。items の replaces を確認してください。
