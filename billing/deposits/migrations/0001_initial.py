import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('customers', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Deposit',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('state', models.CharField(choices=[('held', 'Held'), ('applied', 'Applied to final bill'), ('credited', 'Credited to account'), ('refunded', 'Refunded'), ('reversed', 'Reversed')], db_index=True, default='held', max_length=10)),
                ('cents', models.BigIntegerField(verbose_name='amount')),
                ('received_on', models.DateField()),
                ('interest_from', models.DateField(help_text='A previous system paid for any earlier days.')),
                ('method', models.CharField(blank=True, choices=[('cheque', 'Check'), ('cash', 'Cash'), ('wire', 'Wire'), ('ach', 'ACH')], max_length=10)),
                ('reference', models.CharField(blank=True, max_length=120)),
                ('held_until', models.DateField(blank=True, help_text='Interest stops before this day.', null=True)),
                ('released_on', models.DateField(blank=True, help_text='When the money moved.', null=True)),
                ('refunded_interest_cents', models.PositiveBigIntegerField(default=0, help_text='Paid out with a refund. All other interest is credited on bills.')),
                ('note', models.TextField(blank=True, help_text='Why it is no longer held.')),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='deposits', to='customers.account')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
    ]
