SELECT country || ';' || sum(quantity * round(price * 100))::BIGINT
FROM read_csv('orders.csv') JOIN read_csv('customers.csv') ON customer = id
WHERE status = 'paid'
GROUP BY country ORDER BY country;
