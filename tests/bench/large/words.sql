SELECT word || ';' || count(*)
FROM (
    SELECT unnest(string_split(lower(line), ' ')) AS word
    FROM read_csv('words.txt', delim = '\t', quote = '', header = false, columns = {line: 'VARCHAR'})
)
GROUP BY word ORDER BY count(*) DESC, word LIMIT 10;
