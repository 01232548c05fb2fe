-- Which customers are slipping away, and what did they last buy?
WITH paid AS (
    SELECT o.id, o.customer_id, o.placed_at,
           sum(l.quantity * l.unit_price * (1 - l.discount / 100.0)) AS total,
           count(DISTINCT l.product_id) AS products
    FROM shop.orders o
    INNER JOIN shop.order_lines l ON l.order_id = o.id
    WHERE o.status IN ('paid', 'shipped', 'delivered')
      AND o.placed_at BETWEEN :since AND :until
      AND o.cancelled_at IS NULL
    GROUP BY o.id, o.customer_id, o.placed_at
    HAVING sum(l.quantity) > 0
), habits AS (
    select customer_id, count(*) orders, avg(total) as average,
           min(placed_at) first_order, max(placed_at) last_order
    from paid
    group by customer_id
    having count(*) >= 3 or sum(total) > 499.99
), complaints AS (
    Select Distinct t.customer_id
    From support.tickets As t
    Where (t.subject Like '%refund%' Or t.subject Like '%endommagé%')
      And Not t.resolved
      And t.channel Not In ('spam', 'internal')
)
SELECT c.id,
       c.given_name || ' ' || upper(c.family_name) AS name,
       coalesce(r.name, 'unknown') AS region,
       h.orders,
       round(h.average, 2) AS average,
       days(now() - h.last_order) AS silent_days,
       CASE
           WHEN k.customer_id IS NOT NULL THEN 'call'
           WHEN h.average > 150 AND h.orders % 5 = 0 THEN 'voucher'
           WHEN c.balance < -20 THEN NULL
           ELSE 'newsletter'
       END AS action,
       (SELECT p.name
        FROM shop.products p
        JOIN shop.order_lines l ON l.product_id = p.id
        JOIN paid ON paid.id = l.order_id
        WHERE paid.customer_id = c.id
        ORDER BY paid.placed_at DESC, l.unit_price DESC
        LIMIT 1) AS last_product
FROM shop.customers c
JOIN habits h ON h.customer_id = c.id
LEFT OUTER JOIN complaints k ON k.customer_id = c.id
LEFT JOIN (SELECT * FROM geo.regions WHERE active <> 0) r ON r.id = c.region_id
WHERE days(now() - h.last_order) > 2 * days(h.last_order - h.first_order) / (h.orders - 1)
  AND c.email NOT LIKE '%@example.com'
  AND c.id NOT IN (SELECT customer_id FROM marketing.opt_outs)
  AND NOT EXISTS (
      SELECT 1 FROM marketing.contacts m
      WHERE m.customer_id = c.id AND m.sent_at >= $1 AND m.kind != 'receipt'
  )
ORDER BY h.average * h.orders DESC, name ASC
LIMIT 200 OFFSET 400;
