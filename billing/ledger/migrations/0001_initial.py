import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('customers', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Entry',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('posted_on', models.DateField()),
                ('kind', models.CharField(choices=[('invoice', 'Bill'), ('void', 'Bill voided'), ('payment', 'Payment'), ('return', 'Payment returned'), ('refund', 'Refund'), ('credit', 'Credit note'), ('write_off', 'Write-off'), ('deposit', 'Deposit received'), ('deposit_applied', 'Deposit applied'), ('deposit_refund', 'Deposit refunded'), ('opening', 'Opening balance'), ('reversal', 'Reversal')], max_length=16)),
                ('debit', models.CharField(choices=[('cash', 'Cash'), ('receivable', 'Accounts receivable'), ('unmatched', 'Unmatched payments'), ('deposits', 'Customer deposits'), ('taxes', 'Taxes and fees payable'), ('local_revenue', 'Local service revenue'), ('toll_revenue', 'Long-distance revenue'), ('access_revenue', 'Access revenue'), ('surcharge_revenue', 'Surcharge revenue'), ('non_telecom_revenue', 'Non-telecommunications revenue'), ('late_revenue', 'Late charge revenue'), ('other_revenue', 'Other revenue'), ('adjustments', 'Deposit interest and other adjustments'), ('bad_debt', 'Bad debt'), ('opening', 'Opening balances')], max_length=20)),
                ('credit', models.CharField(choices=[('cash', 'Cash'), ('receivable', 'Accounts receivable'), ('unmatched', 'Unmatched payments'), ('deposits', 'Customer deposits'), ('taxes', 'Taxes and fees payable'), ('local_revenue', 'Local service revenue'), ('toll_revenue', 'Long-distance revenue'), ('access_revenue', 'Access revenue'), ('surcharge_revenue', 'Surcharge revenue'), ('non_telecom_revenue', 'Non-telecommunications revenue'), ('late_revenue', 'Late charge revenue'), ('other_revenue', 'Other revenue'), ('adjustments', 'Deposit interest and other adjustments'), ('bad_debt', 'Bad debt'), ('opening', 'Opening balances')], max_length=20)),
                ('cents', models.BigIntegerField()),
                ('memo', models.CharField(max_length=200)),
                ('source', models.CharField(help_text='Its document, such as `invoice:12`.', max_length=40)),
                ('posted_by', models.CharField(max_length=254)),
                ('account', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='entries', to='customers.account')),
                ('reverses', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='reversal', to='ledger.entry')),
            ],
            options={
                'verbose_name_plural': 'entries',
                'ordering': ['id'],
                'constraints': [models.CheckConstraint(condition=models.Q(('cents__gt', 0)), name='entry_is_positive'), models.CheckConstraint(condition=models.Q(('debit', models.F('credit')), _negated=True), name='entry_has_two_sides')],
            },
        ),
    ]
