"""What a draft takes revenue to be."""

import pytest

from tests.support.drafts import answer, asking, drafted, last_column

SHOP = """
CREATE TABLE product (id INTEGER PRIMARY KEY, name TEXT, price REAL);
CREATE TABLE orders (id INTEGER PRIMARY KEY, order_date DATE);
CREATE TABLE order_line (order_id INTEGER REFERENCES orders, product_id INTEGER REFERENCES product,
    {columns}, PRIMARY KEY (order_id, product_id));
INSERT INTO product VALUES (1, 'Pot', 10), (2, 'Pan', 30);
INSERT INTO orders VALUES (1, '2023-05-01'), (2, '2024-05-01');
INSERT INTO order_line VALUES (1, 1, {first}), (2, 2, {second});
"""


@pytest.mark.parametrize(
    ("columns", "first", "second", "revenue"),
    [
        ("quantity INTEGER, unit_price REAL", "2, 5", "1, 20", [10, 20]),
        ("qty INTEGER", "2", "3", [20, 90]),
        ("quantity INTEGER, price REAL, discount REAL", "2, 5, 0.1", "1, 20, NULL", [9, 20]),
        ("quantity INTEGER, price REAL, discount_pct REAL", "2, 5, 10", "1, 20, 25", [9, 15]),
        ("quantity INTEGER, price REAL, discount_amount REAL", "2, 5, 0.5", "1, 20, 1", [9.5, 19]),
        ("quantity INTEGER, price REAL, line_total REAL", "2, 5, 8", "1, 20, 17", [8, 17]),
    ],
)
def test_revenue_comes_from_what_the_lines_hold(columns, first, second, revenue):
    with asking(SHOP.format(columns=columns, first=first, second=second)) as database:
        assert last_column(database, "sales by year") == revenue
        assert [each.guessed for each in database.domain.measures] == [True]


def test_an_answer_spells_out_a_guessed_formula():
    script = SHOP.format(columns="quantity INTEGER, unit_price REAL", first="2, 5", second="1, 20")
    with asking(script) as database:
        (note,) = answer(database, "what is the revenue").notes
    assert "quantity times unit price" in note and "guess" in note


def test_the_lines_of_any_dated_event_outrank_payments():
    script = SHOP.format(columns="quantity INTEGER, unit_price REAL", first="2, 5", second="1, 20")
    script = script.replace("orders", "outing").replace("order_", "outing_")
    script += "CREATE TABLE payment (id INTEGER PRIMARY KEY, amount REAL);"
    with asking(script + "INSERT INTO payment VALUES (1, 7)") as database:
        assert last_column(database, "what is the revenue") == [30]


def test_without_lines_revenue_is_what_was_paid():
    script = """
    CREATE TABLE payment (id INTEGER PRIMARY KEY, paid_on DATE, amount REAL);
    INSERT INTO payment VALUES (1, '2023-01-05', 4.5), (2, '2023-02-05', 5), (3, '2025-01-01', 19);
    """
    with asking(script) as database:
        assert last_column(database, "revenue per year") == [9.5, 19]
        assert last_column(database, "total payments") == [28.5]
        # 2024 has no rows, so 2025 has nothing to have grown from.
        growth = answer(database, "growth of revenue per year").rows
    assert [row[:2] for row in growth] == [(2023, None), (2025, None)]


@pytest.mark.parametrize(
    "columns",
    [
        "name TEXT, quantity_in_stock INTEGER, price REAL",
        "sold_on DATE, quantity INTEGER, price REAL, revenue REAL",
    ],
    ids=["stock is not sold", "a column keeps its name"],
)
def test_where_no_revenue_is_proposed(columns):
    assert drafted(f"CREATE TABLE item (id INTEGER PRIMARY KEY, {columns})").measures == ()
