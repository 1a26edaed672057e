rows_rejected:
  kind: warning
  en: >-
    {files}: Some rows could not be read: see rejected_rows.
  ja: >-
    {files}に読めない行がありました。rejected_rows を確認してください。

file_lost_days:
  kind: warning
  en: >-
    {file}: It replaced a version that ran from {first_date} to {last_date}, and those rows are
    gone. To keep the days of each export, give each its own name.
  ja: >-
    {file}が{first_date}から{last_date}までの旧版を置き換えたため、その行はなくなりました。出力ごとに別のファイル名を付けると残ります。

stray_dates:
  kind: warning
  en: >-
    Sales dated {dates} lie far from all other trade and were left out ({lines:line/lines}). Check
    the date in {file}, line {line}.
  ja: >-
    {dates}の売上（{lines}行）は他の営業日から大きく離れているため除きました。{file}の{line}行目の日付を確認してください。

day_part_loaded:
  kind: info
  en: >-
    {date} is only part-loaded. Daily forecasts start after {as_of}, the last complete day.
  ja: >-
    {date}の売上は途中までです。日別の予測は、売上がそろっている{as_of}の翌日から始まります。

store_late:
  kind: warning
  en: >-
    The sales of this store are late: complete up to {last_complete_date}, against {as_of} for the
    run. Add its files, or mark the days as closed in the calendar.
  ja: >-
    この店舗の売上は{last_complete_date}までしかありません（全体は{as_of}まで）。ファイルを追加するか、calendar で休業日にしてください。

store_cut_short:
  kind: warning
  en: >-
    The sales of this store are late: complete up to {last_complete_date}, against {as_of} for the
    run. Its last day looks part-loaded, ending at {last_sold_at}.
  ja: >-
    この店舗の売上がそろっているのは{last_complete_date}までです（全体は{as_of}まで）。最終日は{last_sold_at}で途切れているようです。

receipts_differ:
  kind: warning
  en: >-
    Receipts stand in two files with different lines, first on {first_date}, and the newer file
    counts ({lines:line/lines} replaced). If two tills share receipt numbers, add register_id.
  ja: >-
    同じレシートが2つのファイルで異なる内容のため（最初は{first_date}）、新しいファイルを採用しました（{lines}行）。複数のレジで番号が重なる場合は register_id を追加してください。

sales_added_up:
  kind: warning
  en: >-
    Two files have sales of the same item at the same time, first on {first_date}, and they were
    added up ({lines:line/lines}). If one corrects the other, run shikomi forget on the older.
  ja: >-
    2つのファイルに同じ商品・同じ時刻の売上があり（最初は{first_date}）、合算しました（{lines}行）。訂正版であれば、古いファイルに shikomi forget を実行してください。

store_assumed:
  kind: filled
  en: >-
    Some sales name no store, and were given to this one. If they belong to another, put their files
    under sales/store_id=STORE/.
  ja: >-
    店舗の記載がない売上をこの店舗のものとしました。別の店舗であれば、ファイルを sales/store_id=STORE/ に置いてください。

store_without_sales:
  kind: warning
  en: >-
    There are rows of {inputs} for this store, but no sales. Check that store_id is filled in and
    spelled as in the sales.
  ja: >-
    この店舗には {inputs} の行がありますが、売上がありません。store_id が売上と同じ表記か確認してください。

files_read_differently:
  kind: warning
  en: >-
    {files} left the folder before the way of reading changed, and shares days with other files,
    first {first_date}. Their sales were added up, and may count twice. Put it back for one run, or
    run shikomi forget on it.
  ja: >-
    {files}は読み方が変わる前にフォルダから移されており、他のファイルと同じ日（最初は{first_date}）の売上を合算したため、二重に数えている可能性があります。ファイルを戻して一度実行するか、shikomi forget を実行してください。

items_not_made:
  kind: skipped
  en: >-
    These get no plan, as they are tips, bags, gift cards, options or the like: {items}. To plan
    one, set its is_made to true in items.
  ja: >-
    {items}は、チップ・袋・商品券・オプションなどとみなし、計画の対象から外しました。計画するには items の is_made を true にしてください。

england_assumed:
  kind: filled
  en: >-
    The store has England's bank holidays. If it is elsewhere, set its subdivision to SCT, WLS or
    NIR.
  ja: >-
    イングランドの祝日を使いました。別の地域であれば、subdivision に SCT、WLS、NIR のいずれかを指定してください。

file_departed:
  kind: warning
  en: >-
    {file} has left the data folder, and its rows still count for coming days. Put it back, or run:
    shikomi forget "{file}" --out DIR
  ja: >-
    {file}はデータフォルダにありませんが、その行は今後の日にも使われています。ファイルを戻すか、shikomi forget "{file}" --out DIR を実行してください。

folder_replaced:
  kind: warning
  en: >-
    The data folder holds none of the files of {folder}, which the last run read. Their rows still
    count, unless a new file has the same name. If this is another shop, give it its own --out.
  ja: >-
    前回読み込んだ{folder}のファイルが、今回のデータフォルダに1つもありません。同じ名前のファイルがない限り、その行は引き続き使われます。別の店であれば、別の --out を指定してください。

day_doubtful:
  kind: warning
  en: >-
    {file} line {line}: {date} has only {lines:line/lines}, and the day before it is part-loaded
    too. The plan starts after {as_of}. Check the date in the file.
  ja: >-
    {file}の{line}行目: {date}の売上は{lines}行だけで、その前日も途中までです。計画は{as_of}の翌日から始まります。ファイルの日付を確認してください。

holidays_need_subdivision:
  kind: warning
  en: >-
    Most of {country} keeps public holidays that are not national, and only national ones are used.
    Give the store a subdivision in stores, such as {example}.
  ja: >-
    {country}では多くの地域に独自の祝日がありますが、全国の祝日だけを使っています。stores の subdivision に地域（{example}など）を入れてください。

regional_holidays_unused:
  kind: info
  en: >-
    Only the national holidays of {country} are used. If the store is in a part that has more, such
    as {example}, give that as its subdivision in stores.
  ja: >-
    {country}の全国の祝日だけを使っています。独自の祝日がある地域（{example}など）の店舗であれば、stores の subdivision に指定してください。
