SELECT user.address.country || ';' || count(*) || ';' || sum(response.bytes)
FROM read_json('requests.jsonl', format = 'newline_delimited')
WHERE response.status >= 500 AND user.plan != 'free'
GROUP BY user.address.country ORDER BY user.address.country;
