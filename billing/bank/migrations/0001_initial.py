import common.clock
import common.encryption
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
            name='DebitFile',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('written_on', models.DateField()),
                ('written_by', models.CharField(max_length=254)),
                ('modifier', models.CharField(max_length=1)),
                ('count', models.PositiveIntegerField()),
                ('cents', models.BigIntegerField()),
                ('last_debit_on', models.DateField()),
                ('content', common.encryption.EncryptedTextField()),
                ('downloaded_at', models.DateTimeField(blank=True, null=True)),
                ('withdrawn_on', models.DateField(blank=True, null=True)),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='Notice',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('read_on', models.DateField()),
                ('file_name', models.CharField(max_length=255)),
                ('code', models.CharField(max_length=3)),
                ('original_trace', models.CharField(max_length=15)),
                ('cents', models.BigIntegerField()),
                ('outcome', models.CharField(choices=[('applied', 'Applied'), ('unresolved', 'Unresolved'), ('dismissed', 'Dismissed')], db_index=True, max_length=10)),
                ('detail', models.TextField()),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='Originator',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(help_text='What customers see at their own bank.', max_length=16, verbose_name='name on statements')),
                ('identification', models.CharField(help_text='From your bank; often 1 and then your EIN.', max_length=10, verbose_name='company ID')),
                ('bank_name', models.CharField(max_length=23)),
                ('bank_routing', models.CharField(max_length=9, verbose_name="bank's routing number")),
                ('immediate_origin', models.CharField(blank=True, help_text='For the file header, if not the company ID.', max_length=10)),
                ('lead_days', models.PositiveSmallIntegerField(default=2, help_text='A debit goes into a file this many banking days before its date.')),
            ],
        ),
        migrations.CreateModel(
            name='BankAccount',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('holder', models.CharField(max_length=200, verbose_name='name on the account')),
                ('kind', models.CharField(choices=[('checking', 'Checking'), ('savings', 'Savings')], max_length=10, verbose_name='type')),
                ('is_business', models.BooleanField()),
                ('routing_number', common.encryption.EncryptedTextField(blank=True)),
                ('number', common.encryption.EncryptedTextField(blank=True)),
                ('last_digits', models.CharField(max_length=4)),
                ('removed_on', models.DateField(blank=True, null=True)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='bank_accounts', to='customers.account')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Authorisation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('once', 'One payment'), ('autopay', 'Autopay')], max_length=10)),
                ('entry_class', models.CharField(max_length=3)),
                ('channel', models.CharField(choices=[('signed', 'Signed form'), ('online', 'Online')], max_length=10)),
                ('authorised_by', models.CharField(max_length=200, verbose_name='authorized by')),
                ('authorised_at', models.DateTimeField(default=common.clock.now)),
                ('evidence', models.CharField(blank=True, help_text='Where the form is filed, or the network address.', max_length=250)),
                ('wording', models.TextField()),
                ('recorded_by', models.CharField(max_length=254)),
                ('revoked_at', models.DateTimeField(blank=True, null=True)),
                ('revoked_by', models.CharField(blank=True, max_length=254)),
                ('revoked_for', models.TextField(blank=True)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='authorisations', to='customers.account')),
                ('bank_account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='authorisations', to='bank.bankaccount')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='Debit',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('cents', models.BigIntegerField()),
                ('debit_on', models.DateField()),
                ('state', models.CharField(choices=[('scheduled', 'Scheduled'), ('filed', 'In a file'), ('settled', 'Paid'), ('returned', 'Returned'), ('cancelled', 'Canceled')], db_index=True, default='scheduled', max_length=10)),
                ('trace', models.CharField(blank=True, db_index=True, max_length=15)),
                ('note', models.TextField(blank=True)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='debits', to='customers.account')),
                ('authorisation', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='debits', to='bank.authorisation')),
                ('invoice', models.ForeignKey(blank=True, help_text='The bill that autopay is paying.', null=True, on_delete=django.db.models.deletion.PROTECT, related_name='debits', to='invoices.invoice')),
            ],
            options={
                'ordering': ['-debit_on', '-id'],
            },
        ),
    ]
