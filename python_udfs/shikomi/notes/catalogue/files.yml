# Notes on a file. Each begins with "{files}: ", which load_log and `shikomi check` leave off.
file_of_other_type:
  kind: skipped
  en: >-
    {files}: It is not a CSV, TSV, Parquet or xlsx file. Export it as one.
  ja: >-
    {files}: CSV・TSV・Parquet・xlsx のいずれでもないため、読み込んでいません。いずれかの形式で出力してください。

file_emptied:
  kind: warning
  en: >-
    {files}: It is empty now, and its earlier rows still count. Export it again, or drop them with
    shikomi forget.
  ja: >-
    {files}: 空になっていますが、以前の行は引き続き使われています。出力し直すか、shikomi forget で取り消してください。

file_empty:
  kind: skipped
  en: >-
    {files}: It is empty.
  ja: >-
    {files}: 空のため、読み込んでいません。

file_of_no_input:
  kind: skipped
  en: >-
    {files}: Its name is not an input's. To load it, move it into the folder of its input, such as
    {input}/.
  ja: >-
    {files}: 入力の名前ではないため、読み込んでいません。読み込むには {input}/ など、入力のフォルダに移してください。

file_misspelled:
  kind: skipped
  en: >-
    {files}: Its name is not an input's. Did you mean {input}? To load it, rename it or move it into
    the folder of its input.
  ja: >-
    {files}: 入力の名前ではないため、読み込んでいません。{input} の誤りであれば、名前を直してください。

file_has_relation:
  kind: skipped
  en: >-
    {files}: The var {input}_relation takes its place.
  ja: >-
    {files}: 変数 {input}_relation が指定されているため、読み込んでいません。

file_is_copy:
  kind: info
  en: >-
    {files}: The same bytes as {original}.
  ja: >-
    {files}: {original}と同じ内容です。

file_remark:
  kind: info
  en: >-
    {files}: {remark}
  ja: >-
    {files}: 以前の版で読み込んだときの注記（英語）が load_log の note 列にあります。

header_absent:
  kind: info
  en: >-
    {files}: column_names gives "{header}" for {column}, but there is no such header.
  ja: >-
    {files}: column_names で {column} に指定された見出し「{header}」がありません。

other_unit:
  kind: info
  en: >-
    {files}: "{header}" was not read, since it is not in the unit that Shikomi uses.
  ja: >-
    {files}: 「{header}」は単位が異なるため、読み込んでいません。

price_after_discount:
  kind: info
  en: >-
    {files}: The unit price was taken as the price paid, after any discount.
  ja: >-
    {files}: 単価は値引き後の支払額とみなしました。

read_as_thousands:
  kind: info
  en: >-
    {files}: {column} "{cell}" was read as thousands. If it is a fraction, set decimal_mark: comma.
  ja: >-
    {files}: {column} の「{cell}」は桁区切りとして読みました。小数であれば decimal_mark: comma を設定してください。

sheets_added_up:
  kind: info
  en: >-
    {files}: The sheets {sheets} were added up.
  ja: >-
    {files}: シート{sheets}を合算しました。

sheet_not_read:
  kind: info
  en: >-
    {files}: Sheet {sheet} is a copy or lacks columns, and was not read.
  ja: >-
    {files}: シート{sheet}は複製か、必要な列がないため、読み込んでいません。

sheets_overlap:
  kind: info
  en: >-
    {files}: Rows that stand in another sheet too were counted once: {rows}.
  ja: >-
    {files}: 別のシートにもある{rows}行は、1回だけ数えました。

totals_left_out:
  kind: info
  en: >-
    {files}: Rows of totals were left out: {rows}.
  ja: >-
    {files}: 合計の行を{rows}行除きました。

rows_left_out:
  kind: info
  en: >-
    {files}: Rows with {values} under "{header}" were left out: {rows}.
  ja: >-
    {files}: 「{header}」が{values}の{rows}行を除きました。

rows_not_kept:
  kind: info
  en: >-
    {files}: Rows without {values} under "{header}" were left out: {rows}.
  ja: >-
    {files}: 「{header}」が{values}でない{rows}行を除きました。

rows_look_void:
  kind: skipped
  en: >-
    {files}: Rows with {values} under "{header}" look voided or refunded, and were left out: {rows}.
    To count them, give the header an empty list in leave_out.
  ja: >-
    {files}: 「{header}」が{values}の{rows}行は、取消または返金済みとみなして除きました。数える場合は、leave_out でこの見出しに空のリストを指定してください。

rows_returned:
  kind: info
  en: >-
    {files}: Rows with {values} under "{header}" were taken off as returns: {rows}.
  ja: >-
    {files}: 「{header}」が{values}の{rows}行を返品として差し引きました。

row_per_unit:
  kind: info
  en: >-
    {files}: There is no quantity, so each row was taken for one unit.
  ja: >-
    {files}: 数量の列がないため、1行を1個として数えました。

dated_by_name:
  kind: info
  en: >-
    {files}: The rows have no date, and took the one in the name or title of their file or sheet.
  ja: >-
    {files}: 日付の列がないため、ファイルやシートの名前または表題の日付を使いました。

column_per_day:
  kind: info
  en: >-
    {files}: The sheet has a column for each day, and its cells were read as quantities.
  ja: >-
    {files}: 日ごとの列がある表として、各セルを数量として読みました。

column_per_item:
  kind: info
  en: >-
    {files}: These columns were read as items, and their cells as quantities: {items}.
  ja: >-
    {files}: {items}の列を商品、各セルを数量として読みました。

amount_replaced:
  kind: info
  en: >-
    {files}: "{header}" is the total of a whole receipt, so the amounts come from another column.
  ja: >-
    {files}: 「{header}」はレシート全体の合計のため、金額は別の列から求めました。

price_is_amount:
  kind: info
  en: >-
    {files}: "{header}" rises with the quantity, so it was read as the amount of the whole line.
  ja: >-
    {files}: 「{header}」は数量に比例しているため、単価ではなく明細の金額として読みました。

amount_dropped:
  kind: warning
  en: >-
    {files}: "{header}" is the total of a whole receipt, so the lines have no amount. Give the
    header of amount or unit_price in column_names.
  ja: >-
    {files}: 「{header}」はレシート全体の合計のため、明細の金額は空にしました。column_names で amount か unit_price の見出しを指定してください。

amount_repeats:
  kind: warning
  en: >-
    {files}: "{header}" is read as each line's amount, but repeats over the lines of a receipt. If
    it is their total, give another header in column_names.
  ja: >-
    {files}: 「{header}」を明細の金額として読みましたが、同じレシートの各行で同じ値です。レシートの合計であれば、column_names で別の見出しを指定してください。

unread_store:
  kind: warning
  en: >-
    {files}: "{header}" looks like a store, but is not read, so all rows count as one store's. Give
    it as store_id in column_names, or "" if it is none.
  ja: >-
    {files}: 「{header}」は店舗のようですが読み込んでいないため、全行を1店舗として数えました。column_names の store_id にこの見出しを、店舗でなければ空文字を指定してください。

unread_time:
  kind: warning
  en: >-
    {files}: "{header}" looks like a time of day, but is not read, so the sales have dates only.
    Give it as time in column_names, or "" if it is none.
  ja: >-
    {files}: 「{header}」は時刻のようですが読み込んでいないため、売上は日付だけになります。column_names の time にこの見出しを、時刻でなければ空文字を指定してください。

unread_size:
  kind: warning
  en: >-
    {files}: "{header}" looks like a size, but is not read, so an item's sizes are planned as one.
    To tell them apart, end item_id in column_names with + {header}.
  ja: >-
    {files}: 「{header}」はサイズのようですが読み込んでいないため、サイズ違いを1商品として計画します。分けるには column_names の item_id の末尾に「+ {header}」を加えてください。

unread_amount:
  kind: info
  en: >-
    {files}: "{header}" rises with the quantity, but is not read. If it is what was paid, give it as
    amount in column_names.
  ja: >-
    {files}: 「{header}」は数量に比例していますが、読み込んでいません。売上金額であれば、column_names の amount に指定してください。

unread_status:
  kind: warning
  en: >-
    {files}: "{header}" may mark voided or returned rows, in a way that is not known, and all rows
    were counted. List its values in leave_out or returns, or an empty list if all count.
  ja: >-
    {files}: 「{header}」は取消や返品を表す可能性がありますが、意味がわからないため全行を数えました。該当する値を leave_out か returns に、すべて数えてよければ空のリストを指定してください。

items_always_free:
  kind: info
  en: >-
    {files}: Never paid for: {items}. If these are options or packaging, set is_made to false for
    them in items, and they get no plan.
  ja: >-
    {files}: {items}は金額が常に0です。オプションや包材であれば、items の is_made を false にすると計画から外れます。

file_read_again:
  kind: info
  en: >-
    {files}: Read again with this release or these settings, and the rows changed. There were
    {old_rows:row/rows} with {old_units} units and an amount of {old_amount}, and now are {new_rows}
    with {new_units} and {new_amount}.
  ja: >-
    {files}: 新しい版または設定で読み直し、内容が変わりました。以前は{old_rows}行・{old_units}個・金額{old_amount}、現在は{new_rows}行・{new_units}個・金額{new_amount}です。

file_not_read_again:
  kind: fallback
  en: >-
    {files}: It has left the folder, and could not be read again as the others were. The rows that
    it shares with them, and its stores and items, were brought up to date. To correct its other
    rows, put it back for one run.
  ja: >-
    {files}: フォルダにないため、他のファイルのようには読み直せませんでした。他のファイルと重なる行と、店舗・商品の表記は更新しました。残りの行も直すには、ファイルを戻して一度実行してください。

item_split:
  kind: fallback
  en: >-
    {files}: {item} is now read as several items, and its rows here cannot be divided among them.
    They stay under the old name, which gets no plan.
  ja: >-
    {files}: {item}は複数の商品に分けて読むようになりましたが、このファイルの行は分けられません。旧名のまま残し、計画の対象から外しました。
