import common.clock
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('customers', '0001_initial'),
        ('workflow', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='PaymentImport',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=255)),
                ('format', models.CharField(choices=[('table', 'CSV or Excel'), ('bai2', 'BAI2')], max_length=10)),
                ('imported_at', models.DateTimeField(default=common.clock.now)),
                ('imported_by', models.CharField(max_length=254)),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='Payment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('state', models.CharField(choices=[('posted', 'Posted'), ('unmatched', 'Unmatched'), ('returned', 'Returned'), ('cancelled', 'Canceled')], db_index=True, default='posted', max_length=10)),
                ('received_on', models.DateField(db_index=True)),
                ('cents', models.BigIntegerField(verbose_name='amount')),
                ('method', models.CharField(choices=[('cheque', 'Check'), ('cash', 'Cash'), ('wire', 'Wire'), ('ach', 'ACH')], max_length=10)),
                ('reference', models.CharField(blank=True, db_index=True, max_length=120)),
                ('payer', models.CharField(blank=True, max_length=200)),
                ('remittance', models.TextField(blank=True, help_text='What the file said that it is for.')),
                ('reason', models.TextField(blank=True, help_text='Why it is unmatched, returned or canceled.')),
                ('reversed_on', models.DateField(blank=True, null=True)),
                ('account', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='payments', to='customers.account')),
                ('order', models.ForeignKey(blank=True, help_text='The order that this is an advance payment for.', null=True, on_delete=django.db.models.deletion.PROTECT, related_name='advance_payments', to='workflow.order')),
            ],
            options={
                'ordering': ['-received_on', '-id'],
            },
        ),
        migrations.CreateModel(
            name='ImportRow',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('line', models.PositiveIntegerField()),
                ('outcome', models.CharField(choices=[('posted', 'Posted'), ('unmatched', 'Unmatched'), ('duplicate', 'Duplicate'), ('skipped', 'Skipped'), ('rejected', 'Rejected')], max_length=10)),
                ('cents', models.BigIntegerField(blank=True, null=True)),
                ('fingerprint', models.CharField(blank=True, help_text='The same in whatever form the file was saved.', max_length=64)),
                ('reason', models.TextField(blank=True)),
                ('payment', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='import_rows', to='payments.payment')),
                ('file', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='rows', to='payments.paymentimport')),
            ],
            options={
                'ordering': ['line', 'id'],
            },
        ),
        migrations.CreateModel(
            name='Refund',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('paid_on', models.DateField()),
                ('cents', models.BigIntegerField(verbose_name='amount')),
                ('method', models.CharField(choices=[('cheque', 'Check'), ('cash', 'Cash'), ('wire', 'Wire'), ('ach', 'ACH')], max_length=10)),
                ('reference', models.CharField(blank=True, max_length=120)),
                ('reversed_on', models.DateField(blank=True, null=True)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='refunds', to='customers.account')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.AddConstraint(
            model_name='payment',
            constraint=models.CheckConstraint(condition=models.Q(('cents__gt', 0)), name='payment_is_positive'),
        ),
        migrations.AddConstraint(
            model_name='payment',
            constraint=models.CheckConstraint(condition=models.Q(('account', None), ('state', 'posted'), _negated=True), name='posted_payment_has_account'),
        ),
        migrations.AddConstraint(
            model_name='refund',
            constraint=models.CheckConstraint(condition=models.Q(('cents__gt', 0)), name='refund_is_positive'),
        ),
    ]
