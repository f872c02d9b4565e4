import django.db.models.deletion
import django.db.models.expressions
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('customers', '0001_initial'),
        ('tariffs', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Invoice',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('sequence', models.PositiveBigIntegerField()),
                ('number', models.CharField(max_length=20, unique=True)),
                ('bill_date', models.DateField(db_index=True)),
                ('due_on', models.DateField()),
                ('previous_balance', models.BigIntegerField()),
                ('activity', models.BigIntegerField(help_text='Payments, credits and returns since the last bill.')),
                ('recurring', models.BigIntegerField()),
                ('one_time', models.BigIntegerField()),
                ('usage', models.BigIntegerField()),
                ('surcharges', models.BigIntegerField()),
                ('late_charges', models.BigIntegerField()),
                ('adjustments', models.BigIntegerField()),
                ('new_charges', models.BigIntegerField()),
                ('amount_due', models.BigIntegerField()),
                ('last_entry_id', models.BigIntegerField(help_text='The last ledger entry that `activity` holds.')),
                ('filing_serial', models.PositiveIntegerField(help_text='The last filing known to this bill.')),
                ('copy', models.JSONField(help_text='Names, addresses, activity and notices, as issued.')),
                ('issued_at', models.DateTimeField()),
                ('reissued_on', models.DateField(blank=True, help_text="The day of the account's last void, if after this date.", null=True)),
                ('released_at', models.DateTimeField(blank=True, null=True)),
                ('voided_on', models.DateField(blank=True, null=True)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='invoices', to='customers.account')),
                ('company', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.company')),
            ],
            options={
                'ordering': ['-bill_date', '-id'],
            },
        ),
        migrations.CreateModel(
            name='CreditNote',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('issued_on', models.DateField()),
                ('issued_by', models.CharField(max_length=254)),
                ('cents', models.BigIntegerField()),
                ('reason', models.TextField()),
                ('reversed_on', models.DateField(blank=True, null=True)),
                ('invoice', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='credit_notes', to='invoices.invoice')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='InvoiceLine',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('key', models.CharField(max_length=160)),
                ('period', models.DateField()),
                ('total', models.CharField(choices=[('recurring', 'Monthly charges'), ('one_time', 'One-time charges'), ('usage', 'Calls and usage'), ('surcharges', 'Surcharges and taxes'), ('late_charges', 'Late charges'), ('adjustments', 'Credits and adjustments')], max_length=12)),
                ('item_code', models.CharField(max_length=60)),
                ('description', models.CharField(max_length=250)),
                ('cents', models.BigIntegerField()),
                ('section', models.CharField(max_length=120)),
                ('working', models.TextField()),
                ('basket', models.CharField(choices=[('local', 'Regulated local service'), ('toll', 'Long distance'), ('access', 'Access service'), ('non_telecom', 'Non-telecommunications'), ('surcharge', 'Surcharges and taxes'), ('emergency', '911 fees'), ('late', 'Late charges'), ('other', 'Other')], max_length=12)),
                ('jurisdiction', models.CharField(choices=[('intrastate', 'Intrastate'), ('interstate', 'Interstate'), ('international', 'International')], max_length=14)),
                ('first_day', models.DateField(null=True)),
                ('last_day', models.DateField(null=True)),
                ('quantity', models.DecimalField(decimal_places=4, max_digits=15)),
                ('rate', models.DecimalField(decimal_places=7, max_digits=15, null=True)),
                ('filing_id', models.BigIntegerField(null=True)),
                ('location_id', models.BigIntegerField(null=True)),
                ('service_id', models.BigIntegerField(null=True)),
                ('number', models.CharField(blank=True, max_length=53)),
                ('order_id', models.BigIntegerField(null=True)),
                ('is_tax', models.BooleanField()),
                ('tax_included', models.BooleanField()),
                ('is_correction', models.BooleanField()),
                ('invoice', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='lines', to='invoices.invoice')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='CreditLine',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('cents', models.BigIntegerField()),
                ('note', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='lines', to='invoices.creditnote')),
                ('line', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='credits', to='invoices.invoiceline')),
            ],
        ),
        migrations.AddIndex(
            model_name='invoice',
            index=models.Index(condition=models.Q(('released_at', None), ('voided_on', None)), fields=['bill_date'], name='invoice_unreleased'),
        ),
        migrations.AddConstraint(
            model_name='invoice',
            constraint=models.UniqueConstraint(fields=('company', 'sequence'), name='invoice_sequence'),
        ),
        migrations.AddConstraint(
            model_name='invoice',
            constraint=models.UniqueConstraint(condition=models.Q(('voided_on', None)), fields=('account', 'bill_date'), name='one_invoice_a_day'),
        ),
        migrations.AddConstraint(
            model_name='invoice',
            constraint=models.CheckConstraint(condition=models.Q(('amount_due', django.db.models.expressions.CombinedExpression(django.db.models.expressions.CombinedExpression(models.F('previous_balance'), '+', models.F('activity')), '+', models.F('new_charges'))), ('new_charges', django.db.models.expressions.CombinedExpression(django.db.models.expressions.CombinedExpression(django.db.models.expressions.CombinedExpression(django.db.models.expressions.CombinedExpression(django.db.models.expressions.CombinedExpression(models.F('recurring'), '+', models.F('one_time')), '+', models.F('usage')), '+', models.F('surcharges')), '+', models.F('late_charges')), '+', models.F('adjustments')))), name='invoice_adds_up'),
        ),
        migrations.AddConstraint(
            model_name='creditline',
            constraint=models.CheckConstraint(condition=models.Q(('cents__gt', 0)), name='credit_is_positive'),
        ),
    ]
