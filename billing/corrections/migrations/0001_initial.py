import common.clock
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('customers', '0001_initial'),
        ('invoices', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='CreditPolicy',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('limit_cents', models.PositiveBigIntegerField(default=10000, help_text='The most that staff may credit without a supervisor.')),
            ],
        ),
        migrations.CreateModel(
            name='ApprovalRequest',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('credit', 'Credit'), ('write_off', 'Write-off')], max_length=10)),
                ('cents', models.BigIntegerField()),
                ('reason', models.TextField()),
                ('requested_at', models.DateTimeField(default=common.clock.now)),
                ('requested_by', models.CharField(max_length=254)),
                ('state', models.CharField(choices=[('waiting', 'Waiting'), ('approved', 'Approved'), ('declined', 'Declined')], db_index=True, default='waiting', max_length=10)),
                ('decided_by', models.CharField(blank=True, max_length=254)),
                ('answer', models.TextField(blank=True)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='approval_requests', to='customers.account')),
                ('invoice', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='invoices.invoice')),
                ('line', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='invoices.invoiceline')),
                ('note', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='invoices.creditnote')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='WriteOff',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('written_on', models.DateField()),
                ('cents', models.BigIntegerField()),
                ('recovered_cents', models.BigIntegerField(default=0)),
                ('reason', models.TextField()),
                ('approved_by', models.CharField(max_length=254)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='write_offs', to='customers.account')),
            ],
            options={
                'ordering': ['id'],
                'constraints': [models.CheckConstraint(condition=models.Q(('cents__gt', 0), ('recovered_cents__gte', 0), ('recovered_cents__lte', models.F('cents'))), name='write_off_covers_recovery')],
            },
        ),
    ]
