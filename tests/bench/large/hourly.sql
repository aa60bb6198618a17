SELECT hour || ';' || count(*) || ';' || sum(quantity)
FROM (
    SELECT hour(placed) AS hour, quantity
    FROM read_csv('orders.csv', types = {placed: 'TIMESTAMP'}) WHERE status != 'open'
)
GROUP BY hour ORDER BY hour;
