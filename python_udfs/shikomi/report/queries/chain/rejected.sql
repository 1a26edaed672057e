select file, line, reason, text, count(*) over () as total from rejected_rows
order by file desc, line
limit 100
