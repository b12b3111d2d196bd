from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("knowledge", "0002_markers_by_language"),
    ]

    operations = [
        migrations.AddField(
            model_name="attribute",
            name="figure",
            field=models.TextField(
                blank=True,
                choices=[("sum", "its total"), ("avg", "its average")],
                help_text="What a number means when it is said of a group: “top 5 countries by sales”.",
                verbose_name="usual figure",
            ),
        ),
        migrations.AddField(
            model_name="attribute",
            name="order",
            field=models.JSONField(
                blank=True,
                default=list,
                help_text="For text such as low, medium, high: a value on each line, lowest first.",
            ),
        ),
        migrations.AddField(
            model_name="entity",
            name="minor",
            field=models.BooleanField(
                default=False,
                help_text="Where other entities fit a question too, they win, as over a view.",
            ),
        ),
        migrations.AlterField(
            model_name="attribute",
            name="stored_as",
            field=models.TextField(
                blank=True,
                help_text="If the column's type differs: “text” for a number, time or ISO date; a format such as %d.%m.%Y or 1.234,5; “unix”, “unix ms”, “excel” or “julian”; the text that means yes; “padded” to trim text; or “other” to read any type as text.",
            ),
        ),
        migrations.AlterField(
            model_name="attribute",
            name="type",
            field=models.TextField(
                choices=[
                    ("text", "text"),
                    ("number", "number"),
                    ("code", "code"),
                    ("year", "year"),
                    ("date", "date"),
                    ("moment", "moment"),
                    ("boolean", "boolean"),
                    ("duration", "duration"),
                    ("time", "time"),
                ],
                default="text",
                help_text="A code is a number that only identifies; a moment is a date with a time.",
            ),
        ),
    ]
