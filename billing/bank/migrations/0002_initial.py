import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('bank', '0001_initial'),
        ('payments', '0001_initial'),
        ('tariffs', '0001_initial'),
    ]

    operations = [
        migrations.AddField(
            model_name='debit',
            name='payment',
            field=models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='debit', to='payments.payment'),
        ),
        migrations.AddField(
            model_name='debitfile',
            name='company',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.company'),
        ),
        migrations.AddField(
            model_name='debit',
            name='file',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='debits', to='bank.debitfile'),
        ),
        migrations.AddField(
            model_name='notice',
            name='debit',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='notices', to='bank.debit'),
        ),
        migrations.AddField(
            model_name='originator',
            name='company',
            field=models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='originator', to='tariffs.company'),
        ),
        migrations.AddConstraint(
            model_name='authorisation',
            constraint=models.UniqueConstraint(condition=models.Q(('kind', 'autopay'), ('revoked_at', None)), fields=('account',), name='one_autopay'),
        ),
        migrations.AddConstraint(
            model_name='debitfile',
            constraint=models.UniqueConstraint(fields=('written_on', 'modifier'), name='debit_file_name'),
        ),
        migrations.AddConstraint(
            model_name='debit',
            constraint=models.CheckConstraint(condition=models.Q(('cents__gt', 0)), name='debit_is_positive'),
        ),
        migrations.AddConstraint(
            model_name='debit',
            constraint=models.UniqueConstraint(condition=models.Q(('trace', ''), _negated=True), fields=('trace',), name='trace_is_never_reused'),
        ),
        migrations.AddConstraint(
            model_name='debit',
            constraint=models.UniqueConstraint(condition=models.Q(('state', 'cancelled'), _negated=True), fields=('invoice',), name='one_debit_a_bill'),
        ),
        migrations.AddConstraint(
            model_name='notice',
            constraint=models.UniqueConstraint(fields=('original_trace', 'code', 'cents'), name='notice_is_read_once'),
        ),
    ]
