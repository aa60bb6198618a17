SELECT printf('%s;%.1f;%.1f;%d', place, min(t), max(t), count(*))
FROM read_csv('temps.txt', delim = ';', header = false, columns = {place: 'VARCHAR', t: 'DOUBLE'})
GROUP BY place ORDER BY place;
